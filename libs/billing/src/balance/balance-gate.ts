import { Injectable } from '@nestjs/common';
import type { AcceptanceGate, AcceptanceRequest, QuotaCounter } from '#messages';
import { DomainError, type Tx } from '#platform';
import { LedgerRepository, type NewEntry } from '../ledger/ledger.repository.js';

/** Takes the cost of texts from their payer's balance, in the transaction that accepts them. */
@Injectable()
export class BalanceGate implements AcceptanceGate {
  constructor(private readonly ledger: LedgerRepository) {}

  appliesTo({ payerId }: Pick<AcceptanceRequest, 'payerId'>): boolean {
    return payerId !== null;
  }

  async open(tx: Tx, demands: readonly AcceptanceRequest[]): Promise<QuotaCounter> {
    const left = new Map<string | null, number>();
    for (const payerId of new Set(demands.flatMap(({ payerId }) => payerId ?? []).sort())) {
      left.set(payerId, await this.ledger.lock(tx, payerId));
    }
    const leftAfter = ({ payerId, cost }: AcceptanceRequest): number =>
      (left.get(payerId) ?? 0) - (cost ?? 0);
    const taken: AcceptanceRequest[] = [];
    return {
      refusal: (demand) =>
        leftAfter(demand) < 0 ? new DomainError(402, 'balance_too_low', 'The balance is too low') : undefined,
      take(demand) {
        left.set(demand.payerId, leftAfter(demand));
        taken.push(demand);
      },
      save: () => this.ledger.post(tx, taken.flatMap(chargeFor)),
    };
  }
}

function chargeFor({ id, batchSize, payerId, tenantId, cost }: AcceptanceRequest): NewEntry[] {
  if (!payerId || !cost) return [];
  const subject =
    batchSize === undefined ? { messageId: id, messages: 1 } : { batchId: id, messages: batchSize };
  return [{ payerId, type: 'charge', amount: -cost, senderId: tenantId, ...subject }];
}
