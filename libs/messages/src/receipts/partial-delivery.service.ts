import { Injectable } from '@nestjs/common';
import { DatabaseService, PeriodicTask, SECOND, type Tx } from '#platform';
import type { MessageEvent } from '../lifecycle/message-event.js';
import { MessageLifecycleService } from '../lifecycle/message-lifecycle.service.js';
import { PartialDeliveriesRepository } from './partial-deliveries.repository.js';
import type { ReceiptMatch } from './receipt-matcher.js';

/**
 * Some carriers give each segment of a long message an id, and then send a delivery receipt for only one of them. Such
 * a message would stay `sent` for good. So once one segment is delivered and the others have had their time to fail,
 * the whole message counts as delivered.
 */
@Injectable()
export class PartialDeliveryService {
  constructor(
    private readonly database: DatabaseService,
    private readonly partialDeliveries: PartialDeliveriesRepository,
    private readonly lifecycle: MessageLifecycleService,
  ) {}

  /** Restarts the wait of each message that a receipt reached and did not finish.  */
  async waitForOtherSegments(
    tx: Tx,
    matches: readonly ReceiptMatch[],
    events: readonly MessageEvent[],
  ): Promise<void> {
    const waitsMs = new Map<string, number>();
    for (const { messageId, receipt } of matches) {
      if (receipt.otherPartsWaitMs !== undefined) waitsMs.set(messageId, receipt.otherPartsWaitMs);
    }
    for (const { id, status } of events) if (status !== 'sent') waitsMs.delete(id);
    if (waitsMs.size > 0) await this.partialDeliveries.setDeadlines(tx, waitsMs);
  }

  @PeriodicTask({
    name: 'Finishing long texts that got fewer receipts than parts',
    everyMs: SECOND,
    exclusive: true,
  })
  async finishOverdueMessages(stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      const overdue = await this.partialDeliveries.findOverdue();
      if (overdue.length === 0) return;
      const silent = overdue.filter(({ isEnRoute }) => !isEnRoute);
      await this.database.transaction(async (tx) => {
        await this.lifecycle.apply(
          tx,
          silent.map(({ id }) => [id, { kind: 'receipts-overdue' }]),
        );
        await this.partialDeliveries.delete(
          tx,
          overdue.map(({ id }) => id),
        );
      });
    }
  }
}
