import { Injectable } from '@nestjs/common';
import { isRefunded, type MessageEvent, type MessageObserver } from '#messages';
import { DAY, type Tx } from '#platform';
import { type UsageChange, UsageTotalsRepository } from './usage-totals.repository.js';

/**
 * Keeps the usage rollup (`usage_counts`) up to date, in the transaction that stores each new status. A message is
 * counted once, under its latest status, so a report never has to scan the history of messages.
 */
@Injectable()
export class UsageRollupObserver implements MessageObserver {
  constructor(private readonly totals: UsageTotalsRepository) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const changes = new Map<string, UsageChange>();
    const count = (event: MessageEvent, status: string, errorCode: string, sign: 1 | -1): void => {
      const { tenantId, appId, keyId, carrierId } = event;
      const day = Math.floor(event.createdAt.getTime() / DAY);
      const key = [tenantId, day, appId, keyId, carrierId, status, errorCode].join();
      const noChange = {
        tenantId,
        day,
        appId,
        keyId,
        carrierId,
        status,
        errorCode,
        messages: 0,
        segments: 0,
        cost: 0,
      };
      const change = changes.get(key) ?? noChange;
      change.messages += sign;
      change.segments += sign * event.segments;
      change.cost += isRefunded(event) ? 0 : sign * (event.cost ?? 0);
      changes.set(key, change);
    };
    for (const event of events) {
      // A message that was already counted as sent moves out of that count and into that of its final status.
      if (event.wasSent) count(event, 'sent', '', -1);
      count(event, event.status, event.errorCode ?? '', 1);
    }
    await this.totals.applyChanges(tx, [...changes.values()]);
  }
}
