import { ApiProperty } from '@nestjs/swagger';
import { BATCH_ID, MESSAGE_ID } from '#messages';
import {
  BooleanField,
  EnumField,
  EXAMPLE_TIME,
  IntegerField,
  PageDto,
  PageQueryDto,
  ReplyField,
  TextField,
} from '#platform';
import { TENANT_ID, TenantField } from '#tenants';
import { LEDGER_ENTRY_ID, LEDGER_ENTRY_TYPES, type LedgerEntry } from '../ledger/ledger-entry.entity.js';

/** The largest balance. It is below 2^53, so that a JSON number carries every amount exactly. */
export const MAX_BALANCE = 9e15;

export class BalanceDto {
  @ReplyField(TENANT_ID.example)
  tenantId!: string;

  @ReplyField(true, 'Whether its texts are charged, to itself or to a tenant above it.')
  prepaid!: boolean;

  @ReplyField(TENANT_ID.example, {
    nullable: true,
    description: 'Whose balance pays. Null if it is unmetered, or if the payer is outside your reach.',
  })
  payerId!: string | null;

  @ReplyField(25_000_000, {
    nullable: true,
    description: 'In millionths of the currency. Null when `payerId` is.',
  })
  balance!: number | null;

  @ReplyField('USD')
  currency!: string;
}

export class BillingModeDto {
  @BooleanField({
    description: 'Whether the tenant has a balance of its own. It keeps its money while this is off.',
  })
  prepaid!: boolean;
}

export class TopUpDto {
  @IntegerField({
    min: -MAX_BALANCE,
    max: MAX_BALANCE,
    example: 25_000_000,
    description: 'In millionths of the currency. A negative amount is an adjustment.',
  })
  amount!: number;

  @TextField({ max: 200, optional: true, example: 'Invoice 1017', description: 'The tenant sees it.' })
  note?: string;
}

export class ToppedUpDto {
  @ReplyField(LEDGER_ENTRY_ID.example)
  entryId!: string;

  @ReplyField(25_000_000, 'Just after the top-up.')
  balance!: number;

  @ReplyField('USD')
  currency!: string;
}

export class LedgerQueryDto extends PageQueryDto {
  @TenantField()
  tenantId?: string;

  @EnumField(LEDGER_ENTRY_TYPES, { optional: true })
  type?: LedgerEntry['type'];
}

export class LedgerEntryDto {
  @ReplyField(LEDGER_ENTRY_ID.example)
  entryId!: string;

  @ReplyField('charge', { enum: LEDGER_ENTRY_TYPES })
  type!: LedgerEntry['type'];

  @ReplyField(-7900, 'In millionths of the currency. The amounts add up to the balance.')
  amount!: number;

  @ReplyField(1, { nullable: true, description: 'How many texts it is for.' })
  messages!: number | null;

  @ReplyField(TENANT_ID.example, {
    nullable: true,
    description: 'Who sent them. This and the next two are null for a sender outside your reach.',
  })
  tenantId!: string | null;

  @ReplyField(MESSAGE_ID.example, { nullable: true })
  messageId!: string | null;

  @ReplyField(BATCH_ID.example, { nullable: true })
  batchId!: string | null;

  @ReplyField('Invoice 1017', { nullable: true })
  note!: string | null;

  @ReplyField(EXAMPLE_TIME)
  createdAt!: Date;
}

export class LedgerDto extends PageDto {
  @ApiProperty({ type: [LedgerEntryDto] })
  entries!: LedgerEntryDto[];

  @ReplyField('USD')
  currency!: string;
}
