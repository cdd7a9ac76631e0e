import { ApiProperty } from '@nestjs/swagger';
import { EXAMPLE_TIME, IdField, IntegerField, ReplyField, SenderField } from '#platform';
import { TENANT_ID, TenantField } from '#tenants';
import { CARRIER_ID } from '../carrier.entity.js';

const NUMBER = '+15550001111';

export class NumberQueryDto {
  @TenantField('Those that this tenant owns, borrows or shares. All the tenants in your reach by default.')
  tenantId?: string;

  @IntegerField({ min: 1, max: 1_000_000, optional: true, description: 'From 1.' })
  page?: number;

  @IntegerField({
    min: 1,
    max: 1_000_000_000,
    optional: true,
    description: '20 by default; more than 100 counts as 100.',
  })
  limit?: number;
}

export class LendNumberDto {
  @SenderField({ example: NUMBER, description: "One of the carrier's `numbers`." })
  number!: string;

  @IdField(TENANT_ID, { description: "The borrower: a tenant below the carrier's own." })
  tenantId!: string;
}

export class NumberDto {
  @ReplyField(NUMBER)
  number!: string;

  @ReplyField(TENANT_ID.example, {
    nullable: true,
    description:
      'The holder, who gets its inbound texts, except for replies to those who share it. Null if that is outside your reach.',
  })
  tenantId!: string | null;

  @ReplyField(CARRIER_ID.example, {
    nullable: true,
    description: 'Null for a number that you only borrow or share.',
  })
  carrierId!: string | null;

  @ReplyField('Main route', {
    nullable: true,
    description: 'Null for a number that you only borrow or share.',
  })
  carrierName!: string | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true, description: 'Null unless it is on loan.' })
  lentAt!: Date | null;

  @ReplyField(
    false,
    'Its carrier is shared and it is not on loan, so the tenants below its holder send from it too.',
  )
  shared!: boolean;
}

export class NumberListDto {
  @ApiProperty({ type: [NumberDto] })
  numbers!: NumberDto[];

  @ReplyField(42)
  total!: number;

  @ReplyField(1)
  page!: number;

  @ReplyField(20)
  limit!: number;
}
