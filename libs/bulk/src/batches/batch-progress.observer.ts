import { Injectable } from '@nestjs/common';
import type { MessageEvent, MessageObserver } from '#messages';
import { DatabaseService, type Tx } from '#platform';
import type { Batch } from './batch.entity.js';
import type { BatchCountsDto } from './batches.dto.js';

/** Locks in the order of the ids, so that two writers cannot deadlock. */
const ADD = `
  WITH locked AS MATERIALIZED (SELECT id FROM batches WHERE id = ANY ($2) ORDER BY id FOR NO KEY UPDATE)
  UPDATE batches SET waiting = batches.waiting + change.waiting, sent = batches.sent + change.sent,
    delivered = batches.delivered + change.delivered, failed = batches.failed + change.failed,
    canceled = batches.canceled + change.canceled, updated_at = now(),
    failures = batches.failures || (
      SELECT coalesce(jsonb_object_agg(code, cause || jsonb_build_object(
        'count', (cause ->> 'count')::int + coalesce((batches.failures -> code ->> 'count')::int, 0))), '{}')
      FROM jsonb_each(change.failures) AS added (code, cause))
  FROM locked JOIN json_to_recordset($1)
    AS change (id text, waiting int, sent int, delivered int, failed int, canceled int, failures jsonb)
    ON change.id = locked.id
  WHERE batches.id = locked.id AND batches.id = ANY ($2)`;

/** Moves each text of a batch from one count to the next, as its status is stored. */
@Injectable()
export class BatchProgressObserver implements MessageObserver {
  constructor(private readonly database: DatabaseService) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const changes = new Map<string, BatchCountsDto & Pick<Batch, 'id' | 'failures'>>();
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
    await this.database.query(ADD, [JSON.stringify([...changes.values()]), [...changes.keys()]], tx);
  }
}
