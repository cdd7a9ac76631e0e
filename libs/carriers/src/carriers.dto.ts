import { ApiProperty } from '@nestjs/swagger';
import { type CountryCode, toSender } from '#phone';
import {
  BooleanField,
  CountryField,
  EnumField,
  EXAMPLE_TIME,
  Field,
  IntegerField,
  isPlainObject,
  ListField,
  PageDto,
  ReplyField,
  TextField,
} from '#platform';
import { TENANT_ID, TenantField } from '#tenants';
import { type Carrier, CARRIER_ID, UNKNOWN_OUTCOME_RULES } from './carrier.entity.js';
import { CARRIER_TYPES, type CarrierType } from './carrier-types/carrier-definitions.js';

const NAME = { max: 100, example: 'Main route' };
export const HEALTH_STATES = ['healthy', 'resting', 'probing', 'disabled'] as const;

/** The fields that a request may give both when it adds a carrier and when it changes one. */
class CarrierSettingsDto {
  @ListField(
    { expects: 'E.164 numbers, short codes or sender names', test: (item) => toSender(item) !== undefined },
    {
      max: 1000,
      optional: true,
      example: ['+15550001111'],
      description: 'Its senders. Empty takes any sender.',
    },
  )
  numbers?: string[];

  @ListField(
    { expects: 'prefixes such as +44', test: (item) => /^\+?\d{1,15}$/.test(item) },
    {
      max: 1000,
      optional: true,
      example: ['+1'],
      description: 'Of the destinations that it serves. Empty is all.',
    },
  )
  prefixes?: string[];

  @CountryField({
    optional: true,
    nullable: true,
    description:
      'The country of numbers that it writes in national form. By default, that of your own number in each message.',
  })
  country?: CountryCode | null;

  @IntegerField({
    min: -1_000_000,
    max: 1_000_000,
    optional: true,
    example: 100,
    description: 'Lowest first; 100 by default.',
  })
  priority?: number;

  @Field(
    {
      schema: { type: Number, minimum: 0.1, maximum: 1_000_000, example: 10 },
      expects: 'a number from 0.1 to 1000000',
      test: (value) => typeof value === 'number' && value >= 0.1 && value <= 1_000_000,
    },
    { optional: true, nullable: true, description: 'No limit by default.' },
  )
  segmentsPerSecond?: number | null;

  @EnumField(UNKNOWN_OUTCOME_RULES, {
    optional: true,
    description: 'After a timeout or a crash in mid-send: risk a duplicate (the default), or a lost text.',
  })
  onUnknownOutcome?: Carrier['onUnknownOutcome'];

  @BooleanField({ optional: true })
  isActive?: boolean;

  @BooleanField({
    optional: true,
    description:
      'Lets every tenant below its own send through it, from its numbers that are not lent. They never see the carrier. False by default.',
  })
  shared?: boolean;

  // The fields inside depend on the carrier's type, so `CarrierConfigService` validates them.
  @Field(
    {
      schema: { type: 'object', additionalProperties: true, example: {} } as object,
      expects: 'an object',
      test: isPlainObject,
    },
    {
      optional: true,
      description: 'The settings of its type. In an update, fields that are left out are kept.',
    },
  )
  config?: Record<string, unknown>;
}

export class CreateCarrierDto extends CarrierSettingsDto {
  @EnumField(CARRIER_TYPES)
  type!: CarrierType;

  @TextField(NAME)
  name!: string;

  @TenantField()
  tenantId?: string;
}

export class UpdateCarrierDto extends CarrierSettingsDto {
  @TextField({ ...NAME, optional: true })
  name?: string;
}

export class CarrierDto {
  @ReplyField(CARRIER_ID.example)
  carrierId!: string;

  @ReplyField(TENANT_ID.example)
  tenantId!: string;

  @ReplyField('twilio', { enum: CARRIER_TYPES })
  type!: CarrierType;

  @ReplyField(NAME.example)
  name!: string;

  @ReplyField(['+15550001111'])
  numbers!: string[];

  @ReplyField(['+1'])
  prefixes!: string[];

  @ReplyField('US', { nullable: true })
  country!: string | null;

  @ReplyField(100)
  priority!: number;

  @ReplyField(2.5, { nullable: true })
  segmentsPerSecond!: number | null;

  @ReplyField('resend', { enum: UNKNOWN_OUTCOME_RULES })
  onUnknownOutcome!: Carrier['onUnknownOutcome'];

  @ReplyField(true)
  isActive!: boolean;

  @ReplyField(false, 'Whether the tenants below its own may send through it.')
  shared!: boolean;

  @ApiProperty({
    type: 'object',
    additionalProperties: true,
    description: 'Without its secrets.',
    example: {},
  })
  config!: Record<string, unknown>;

  @ReplyField(['authToken'], 'The secrets that its config holds, by name, such as `secrets.token`.')
  storedSecrets!: string[];

  @ReplyField(`https://sms.example.com/v1/webhooks/twilio/${CARRIER_ID.example}`, {
    nullable: true,
    description:
      'Where the carrier sends receipts and inbound texts, if it does so over HTTP. Without `carriers:write`, a token in it is shown as `***`.',
  })
  callbackUrl!: string | null;

  @ReplyField('healthy', { enum: HEALTH_STATES })
  health!: (typeof HEALTH_STATES)[number];

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  restingUntil!: Date | null;

  @ReplyField('No reply within 15 s', { nullable: true })
  lastError!: string | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  lastErrorAt!: Date | null;

  @ReplyField(EXAMPLE_TIME)
  createdAt!: Date;

  @ReplyField(EXAMPLE_TIME)
  updatedAt!: Date;
}

export class CarrierListDto extends PageDto {
  @ApiProperty({ type: [CarrierDto] })
  carriers!: CarrierDto[];
}

export class CarrierTestDto {
  @ReplyField(false)
  ok!: boolean;

  @ReplyField('Twilio refused the credentials (20003)', { optional: true })
  error?: string;

  @ReplyField('Twilio cannot call PUBLIC_URL', {
    optional: true,
    description: 'The settings work, but something needs attention.',
  })
  warning?: string;
}
