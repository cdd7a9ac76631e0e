import { Injectable } from '@nestjs/common';
import { EVENT_STATUSES, type MessageEvent, type MessageObserver } from '#messages';
import { DatabaseService, MetricsRegistry, type Tx } from '#platform';

const COUNTED_STATUSES = [...EVENT_STATUSES, 'received'];

/**
 * Counts the messages that reach each status. It counts after the commit, so that a rollback counts nothing,
 * and it makes no query.
 */
@Injectable()
export class MessageMetricsObserver implements MessageObserver {
  private readonly messagesTotal;

  constructor(
    private readonly database: DatabaseService,
    metrics: MetricsRegistry,
  ) {
    this.messagesTotal = metrics.counter('postern_messages_total', 'Messages that reached a status.', [
      'status',
    ]);
    // Start each series at zero. Otherwise Prometheus could not compute a rate for its first event.
    for (const status of COUNTED_STATUSES) this.messagesTotal.inc({ status }, 0);
  }

  onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    this.database.afterCommit(tx, () => {
      const counts = new Map<string, number>();
      for (const { status } of events) counts.set(status, (counts.get(status) ?? 0) + 1);
      for (const [status, count] of counts) this.messagesTotal.inc({ status }, count);
    });
    return Promise.resolve();
  }
}
