import { Injectable } from '@nestjs/common';
import { isRefunded, type MessageEvent, type MessageObserver } from '#messages';
import type { Tx } from '#platform';
import { LedgerRepository, type NewLedgerEntry } from '../ledger/ledger.repository.js';

/** Gives back the cost of a text that never reached a carrier. A text ends once, so it is refunded once. */
@Injectable()
export class RefundObserver implements MessageObserver {
  constructor(private readonly ledger: LedgerRepository) {}

  onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const refunds = new Map<string, NewLedgerEntry>();
    for (const { id, batchId, payerId, tenantId, cost } of events.filter(isRefunded)) {
      if (!payerId || !cost) continue;
      // The texts of a batch that end together share an entry, as they shared their charge.
      const earlier = refunds.get(batchId ?? id);
      refunds.set(batchId ?? id, {
        payerId,
        type: 'refund',
        amount: (earlier?.amount ?? 0) + cost,
        senderId: tenantId,
        messageId: earlier ? null : id,
        batchId,
        messages: (earlier?.messages ?? 0) + 1,
      });
    }
    return this.ledger.postCredits(tx, [...refunds.values()]);
  }
}
