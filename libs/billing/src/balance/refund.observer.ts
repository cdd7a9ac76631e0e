import { Injectable } from '@nestjs/common';
import { isRefunded, type MessageEvent, type MessageObserver } from '#messages';
import type { Tx } from '#platform';
import { LedgerRepository, type NewLedgerEntry } from '../ledger/ledger.repository.js';

/**
 * Refunds the cost of a message that failed or was canceled without reaching a carrier. It runs in the transaction
 * that stores that final status. A message reaches a final status only once, so it is refunded only once.
 */
@Injectable()
export class RefundObserver implements MessageObserver {
  constructor(private readonly ledger: LedgerRepository) {}

  onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const refunds = new Map<string, NewLedgerEntry>();
    for (const { id, batchId, payerId, tenantId, cost } of events.filter(isRefunded)) {
      if (!payerId || !cost) continue;
      // Messages of one batch that end in the same transaction share a refund entry, as they shared their charge.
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
