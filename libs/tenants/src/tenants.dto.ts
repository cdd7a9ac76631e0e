import { ApiProperty } from '@nestjs/swagger';
import {
  EnumField,
  EXAMPLE_TIME,
  IdField,
  IgnoresUnknownFields,
  IntegerField,
  PageDto,
  PageQueryDto,
  ReplyField,
  TextField,
} from '#platform';
import { TENANT_ID, TENANT_STATUSES, type TenantStatus } from './tenant.entity.js';

const TEN_YEARS_IN_SECONDS = 10 * 366 * 86_400;
const NAME = { max: 100, example: 'Acme Logistics', invalid: 'name must be 1-100 characters' };

export class CreateTenantDto {
  @TextField(NAME)
  name!: string;

  @IdField(TENANT_ID, {
    optional: true,
    nullable: true,
    invalid: 'Invalid parentId format',
    description: 'Only an admin may leave it out, which makes a top-level tenant.',
  })
  parentId?: string | null;
}

@IgnoresUnknownFields()
export class UpdateTenantDto {
  @TextField({ ...NAME, optional: true })
  name?: string;

  @EnumField(TENANT_STATUSES, { optional: true })
  status?: TenantStatus;

  @IntegerField({
    min: 0,
    max: TEN_YEARS_IN_SECONDS,
    optional: true,
    nullable: true,
    example: 2_592_000,
    description:
      "Blanks the text of each of this tenant's messages, old ones too, this long after it finishes. Null turns it off.",
  })
  redactAfterSeconds?: number | null;
}

export class TenantQueryDto extends PageQueryDto {
  @EnumField(TENANT_STATUSES, { optional: true })
  status?: TenantStatus;

  @IdField(TENANT_ID, { optional: true, invalid: 'Invalid parentId format' })
  parentId?: string;

  @TextField({ max: 100, optional: true, description: 'Part of the name, in any letter case.' })
  search?: string;
}

export class TenantDto {
  @ReplyField(TENANT_ID.example)
  tenantId!: string;

  @ReplyField(NAME.example)
  name!: string;

  @ReplyField('active', { enum: TENANT_STATUSES })
  status!: TenantStatus;

  @ReplyField(TENANT_ID.example, { nullable: true, description: 'Null at the top of your reach.' })
  parentId!: string | null;

  @ReplyField(false)
  prepaid!: boolean;

  @ReplyField(2_592_000, { nullable: true, description: 'Null if its messages keep their texts.' })
  redactAfterSeconds!: number | null;

  @ReplyField(EXAMPLE_TIME)
  createdAt!: Date;

  @ReplyField(EXAMPLE_TIME)
  updatedAt!: Date;
}

export class ChangedTenantDto extends TenantDto {
  @ReplyField(true)
  ok!: boolean;
}

export class TenantListDto extends PageDto {
  @ApiProperty({ type: [TenantDto] })
  tenants!: TenantDto[];
}
