import { ApiProperty } from '@nestjs/swagger';
import { KEY_ID } from '#api-keys';
import { APP_ID, AppField } from '#apps';
import { CARRIER_ID } from '#carriers';
import { MESSAGE_STATUSES, type MessageStatus } from '#messages';
import { BooleanField, EnumField, Field, IdField, ReplyField, TimeField } from '#platform';
import { TENANT_ID, TenantField } from '#tenants';

/** The dimensions that usage can be grouped by, each with the field that it adds to a row of the report. */
export const USAGE_DIMENSIONS = {
  day: 'day',
  tenant: 'tenantId',
  app: 'appId',
  key: 'keyId',
  carrier: 'carrierId',
  status: 'status',
} as const;
export type UsageDimension = keyof typeof USAGE_DIMENSIONS;

const DIMENSION_NAMES = Object.keys(USAGE_DIMENSIONS);

export class UsageQueryDto {
  @Field(
    {
      schema: { type: String, example: 'day,status' },
      expects: `one or more of ${DIMENSION_NAMES.join(', ')}, with commas between`,
      parse: (text) => [...new Set(text.split(',').map((name) => name.trim()))],
      test: (value) => Array.isArray(value) && value.every((name: string) => DIMENSION_NAMES.includes(name)),
    },
    {
      optional: true,
      description: `Any of ${DIMENSION_NAMES.join(', ')}, with commas between. \`day\` by default.`,
    },
  )
  groupBy?: UsageDimension[];

  @TimeField({
    bound: 'start',
    optional: true,
    example: '2026-03-01',
    description: 'The first day, in UTC. 30 days are shown by default.',
  })
  startDate?: Date;

  @TimeField({
    bound: 'end',
    optional: true,
    example: '2026-03-31',
    description: 'The last day, in UTC. Today by default.',
  })
  endDate?: Date;

  @TenantField('All the tenants in your reach by default.')
  tenantId?: string;

  @BooleanField({ optional: true, description: 'With `tenantId`: counts the tenants below it too.' })
  includeSubTenants?: boolean;

  @AppField('Texts sent through this app.')
  appId?: string;

  @IdField(KEY_ID, { optional: true })
  keyId?: string;

  @IdField(CARRIER_ID, { optional: true })
  carrierId?: string;

  @EnumField(MESSAGE_STATUSES, { optional: true })
  status?: MessageStatus;
}

export class UsageSumDto {
  @ReplyField(120)
  messages!: number;

  @ReplyField(134)
  segments!: number;

  @ReplyField(1_058_600, 'Charges less refunds, in millionths of the currency.')
  cost!: number;
}

export class UsageRowDto extends UsageSumDto {
  @ReplyField('2026-03-01', {
    optional: true,
    description: 'When the texts were accepted or received, in UTC.',
  })
  day?: string;

  @ReplyField(TENANT_ID.example, { optional: true })
  tenantId?: string;

  @ReplyField(APP_ID.example, { optional: true, nullable: true, description: 'Null for inbound texts.' })
  appId?: string | null;

  @ReplyField(KEY_ID.example, {
    optional: true,
    nullable: true,
    description: 'Null for texts sent with no key.',
  })
  keyId?: string | null;

  @ReplyField(CARRIER_ID.example, { optional: true, nullable: true, description: 'Null until one is tried.' })
  carrierId?: string | null;

  @ReplyField('delivered', { optional: true, enum: MESSAGE_STATUSES })
  status?: MessageStatus;
}

export class UsageDto {
  @ApiProperty({
    type: [UsageRowDto],
    description: 'In the order of `groupBy`. A group with no texts has no row.',
  })
  usage!: UsageRowDto[];

  @ApiProperty({ type: UsageSumDto })
  totals!: UsageSumDto;

  @ApiProperty({
    type: UsageSumDto,
    required: false,
    description:
      'With `tenantId`, if it has sub-tenants in your reach: their share, which its balance may have paid for. ' +
      '`totals` hold it only with `includeSubTenants`.',
  })
  subTenants?: UsageSumDto;

  @ReplyField('2026-03-01')
  startDate!: string;

  @ReplyField('2026-03-31')
  endDate!: string;

  @ReplyField('USD')
  currency!: string;
}
