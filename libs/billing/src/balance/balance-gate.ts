import { Injectable } from '@nestjs/common';
import type { AcceptanceGate, AcceptanceRequest, QuotaCounter } from '#messages';
import { DomainError, type Tx } from '#platform';
import { LedgerRepository, type NewLedgerEntry } from '../ledger/ledger.repository.js';

/**
 * Charges for messages in the transaction that accepts them, and refuses with 402 those that the balance cannot
 * cover. The balance is that of the payer: the sending tenant if it is prepaid, or else a prepaid tenant above it.
 */
@Injectable()
export class BalanceGate implements AcceptanceGate {
  constructor(private readonly ledger: LedgerRepository) {}

  appliesTo({ payerId }: Pick<AcceptanceRequest, 'payerId'>): boolean {
    return payerId !== null;
  }

  async open(tx: Tx, requests: readonly AcceptanceRequest[]): Promise<QuotaCounter> {
    const balances = new Map<string | null, number>();
    // Balances are locked in the order of the payers' ids, so that two transactions cannot deadlock.
    for (const payerId of new Set(requests.flatMap(({ payerId }) => payerId ?? []).sort())) {
      balances.set(payerId, await this.ledger.lockBalance(tx, payerId));
    }
    const balanceAfter = ({ payerId, cost }: AcceptanceRequest): number =>
      (balances.get(payerId) ?? 0) - (cost ?? 0);
    const taken: AcceptanceRequest[] = [];
    return {
      findRefusal: (request) =>
        balanceAfter(request) < 0
          ? new DomainError(402, 'balance_too_low', 'The balance is too low')
          : undefined,
      take(request) {
        balances.set(request.payerId, balanceAfter(request));
        taken.push(request);
      },
      save: () => this.ledger.postEntries(tx, taken.flatMap(toChargeEntries)),
    };
  }
}

/** A single message or a whole batch is charged with one ledger entry, and a free one with none. */
function toChargeEntries({ id, batchSize, payerId, tenantId, cost }: AcceptanceRequest): NewLedgerEntry[] {
  if (!payerId || !cost) return [];
  const subject =
    batchSize === undefined ? { messageId: id, messages: 1 } : { batchId: id, messages: batchSize };
  return [{ payerId, type: 'charge', amount: -cost, senderId: tenantId, ...subject }];
}
