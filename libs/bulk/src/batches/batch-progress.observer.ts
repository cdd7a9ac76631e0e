import { Injectable } from '@nestjs/common';
import type { MessageEvent, MessageObserver } from '#messages';
import type { Tx } from '#platform';
import { BatchesRepository, type BatchProgress } from './batches.repository.js';

/**
 * Keeps each batch's counts up to date. In the transaction that stores a message's new status, it moves the message
 * from one count to the next, and records the cause if the message failed.
 */
@Injectable()
export class BatchProgressObserver implements MessageObserver {
  constructor(private readonly repository: BatchesRepository) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const changes = new Map<string, BatchProgress>();
    for (const { batchId: id, status, wasSent, error, errorCode } of events) {
      if (id === null || status === 'received') continue;
      const change = changes.get(id) ?? {
        id,
        waiting: 0,
        sent: 0,
        delivered: 0,
        failed: 0,
        canceled: 0,
        failures: {},
      };
      change[wasSent ? 'sent' : 'waiting'] -= 1;
      change[status] += 1;
      if (status === 'failed') {
        const code = errorCode ?? '';
        change.failures = {
          ...change.failures,
          [code]: { error: error ?? 'No reason was given', count: (change.failures[code]?.count ?? 0) + 1 },
        };
      }
      changes.set(id, change);
    }
    if (changes.size === 0) return;
    await this.repository.applyProgress(tx, [...changes.values()]);
  }
}
