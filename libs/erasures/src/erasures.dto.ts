import { ApiProperty } from '@nestjs/swagger';
import { EXAMPLE_TIME, PageDto, PhoneField, ReplyField } from '#platform';
import { TENANT_ID, TenantField } from '#tenants';
import { type Erasure, ERASURE_ID, ERASURE_KINDS } from './erasure.entity.js';

export class CreateErasureDto {
  // This field stands first, so that the example in Swagger UI erases a made-up person and not a tenant.
  @PhoneField({
    optional: true,
    example: '+15557650000',
    description: 'The person to erase. Without it, every text and number of the tenant is erased.',
  })
  phoneNumber?: string;

  @TenantField(
    'Only this tenant, without its sub-tenants. With a phoneNumber it is all the tenants in your reach by default.',
  )
  tenantId?: string;
}

export class ErasureDto {
  @ReplyField(ERASURE_ID.example)
  erasureId!: string;

  @ReplyField('running', { enum: ['running', 'done'] })
  status!: 'running' | 'done';

  @ReplyField('person', { enum: ERASURE_KINDS })
  kind!: Erasure['kind'];

  @ReplyField(TENANT_ID.example, {
    nullable: true,
    description: "The tenant that was named, or else the caller's own. Null if it covers every tenant.",
  })
  tenantId!: string | null;

  @ReplyField(12, 'How many messages it has erased so far.')
  erasedMessages!: number;

  @ReplyField(
    3,
    'How many of its steps are done. They differ in length, and the one for messages is the longest.',
  )
  stepsDone!: number;

  @ReplyField(18)
  steps!: number;

  @ReplyField(EXAMPLE_TIME)
  createdAt!: Date;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  finishedAt!: Date | null;
}

export class ErasureListDto extends PageDto {
  @ApiProperty({ type: [ErasureDto] })
  erasures!: ErasureDto[];
}
