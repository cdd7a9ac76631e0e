import { Injectable } from '@nestjs/common';
import { type Principal, reachesTenant } from '#access';
import { AuditService } from '#audit';
import { IdempotencyService } from '#messages';
import { ConflictError, DatabaseService, InvalidInputError, Settings, type Tx } from '#platform';
import { assertPrepaid } from '#prices';
import { TenantsService, TenantStatusReader } from '#tenants';
import { LEDGER_ENTRY_ID, type LedgerEntry } from '../ledger/ledger-entry.entity.js';
import { LedgerRepository } from '../ledger/ledger.repository.js';
import {
  type BalanceDto,
  type BillingModeDto,
  type LedgerDto,
  type LedgerEntryDto,
  type LedgerQueryDto,
  MAX_BALANCE,
  type ToppedUpDto,
  type TopUpDto,
} from './balance.dto.js';

export const BALANCE_OUT_OF_RANGE = `The balance must stay from 0 to ${MAX_BALANCE}`;

/**
 * Shows balances and ledgers, makes tenants prepaid, and tops up balances. Charges and refunds for messages do not
 * pass through here: see `BalanceGate` and `RefundObserver`.
 */
@Injectable()
export class BalanceService {
  constructor(
    private readonly database: DatabaseService,
    private readonly settings: Settings,
    private readonly audit: AuditService,
    private readonly tenants: TenantsService,
    private readonly tenantStatus: TenantStatusReader,
    private readonly idempotency: IdempotencyService,
    private readonly ledger: LedgerRepository,
  ) {}

  /**
   * Reads the balance that pays for a tenant's messages. It may belong to a tenant above, the payer. If the payer is
   * outside the caller's reach (the tenants that it may see), the reply shows neither its id nor its balance.
   */
  async get(caller: Principal, requestedTenantId?: string): Promise<BalanceDto> {
    const { id: tenantId } = await this.tenants.findInReach(caller, requestedTenantId);
    const status = await this.tenantStatus.read(tenantId);
    const payerId = reachesTenant(caller, status.payerId) ? status.payerId : null;
    const balance = payerId === null ? null : await this.ledger.readBalance(payerId);
    return {
      tenantId,
      prepaid: status.payerId !== null,
      payerId,
      balance,
      currency: this.settings.currency,
    };
  }

  async listEntries(caller: Principal, query: LedgerQueryDto): Promise<LedgerDto> {
    const { id: payerId } = await this.tenants.findInReach(caller, query.tenantId);
    const { rows, ...page } = await this.ledger.findPage({ payerId, type: query.type }, query);
    return {
      entries: rows.map((entry) => toLedgerEntryDto(caller, entry)),
      currency: this.settings.currency,
      ...page,
    };
  }

  async setMode(caller: Principal, tenantId: string, { prepaid }: BillingModeDto): Promise<BalanceDto> {
    await this.database.transaction(async (tx) => {
      await this.tenants.setPrepaid(tx, caller, tenantId, prepaid);
      const change = { targetId: tenantId, tenantId, details: { prepaid } };
      await this.audit.record(tx, caller, { action: 'billing.update', ...change });
    });
    return this.get(caller, tenantId);
  }

  /**
   * Adds to a balance, or takes from it if the amount is negative. A request that repeats an idempotency key gets the
   * first reply again, and changes nothing.
   */
  async topUp(
    caller: Principal,
    tenantId: string,
    topUp: TopUpDto,
    idempotencyKey?: string,
  ): Promise<ToppedUpDto> {
    if (topUp.amount === 0) throw new InvalidInputError('amount must not be 0', 'amount');
    assertPrepaid(await this.tenants.findInReach(caller, tenantId));
    const claim = IdempotencyService.claim(tenantId, idempotencyKey, [topUp.amount, topUp.note]);
    return this.database.transaction(async (tx) => {
      const earlier = await this.idempotency.lockAndFindReply<ToppedUpDto>(tx, claim);
      if (earlier) return earlier;
      const reply = await this.postTopUp(tx, caller, tenantId, topUp);
      if (claim) await this.idempotency.remember(tx, [{ ...claim, reply }]);
      return reply;
    });
  }

  private async postTopUp(
    tx: Tx,
    caller: Principal,
    payerId: string,
    { amount, note }: TopUpDto,
  ): Promise<ToppedUpDto> {
    const balance = (await this.ledger.lockBalance(tx, payerId)) + amount;
    if (balance < 0 || balance > MAX_BALANCE)
      throw new ConflictError('balance_out_of_range', BALANCE_OUT_OF_RANGE);
    const id = LEDGER_ENTRY_ID.create();
    const type = amount > 0 ? 'top_up' : 'adjustment';
    await this.ledger.postEntries(tx, [{ id, payerId, type, amount, note }]);
    const change = { targetId: payerId, tenantId: payerId, details: { entryId: id, amount } };
    await this.audit.record(tx, caller, { action: `balance.${type}`, ...change });
    return { entryId: id, balance, currency: this.settings.currency };
  }
}

/** Hides who sent the messages, and which they were, if that tenant is outside the caller's reach. */
function toLedgerEntryDto(caller: Principal, entry: LedgerEntry): LedgerEntryDto {
  const { id, type, amount, messages, senderId, messageId, batchId, note, createdAt } = entry;
  const subject = reachesTenant(caller, senderId)
    ? { tenantId: senderId, messageId, batchId }
    : { tenantId: null, messageId: null, batchId: null };
  return { entryId: id, type, amount, messages, ...subject, note, createdAt };
}
