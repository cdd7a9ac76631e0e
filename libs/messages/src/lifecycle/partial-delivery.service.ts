import { Injectable } from '@nestjs/common';
import { DatabaseService, PeriodicTask, SECOND, type Tx } from '#platform';
import { MessageLifecycleService } from './message-lifecycle.service.js';

const WAIT = `
  INSERT INTO partial_deliveries (message_id, due_at)
  SELECT id, now() + wait * interval '1 millisecond' FROM unnest($1::text[], $2::float8[]) AS given (id, wait)
  ON CONFLICT (message_id) DO UPDATE SET due_at = excluded.due_at`;

/** A part that the carrier has reported on its way is not forgotten, only slow. */
const DUE = `
  SELECT message_id AS id, EXISTS (
    SELECT FROM messages, unnest(pending_refs) AS pending, message_parts part
    WHERE messages.id = waiting.message_id COLLATE "C" AND part.carrier_id = messages.carrier_id COLLATE "C"
      AND part.ref = pending || chr(1) || messages.id AND receipt IS NOT NULL) AS "isOnItsWay"
  FROM partial_deliveries waiting WHERE due_at <= now() ORDER BY due_at LIMIT 500`;

/**
 * Some carriers give each part of a long text an id, and then report on only one. Such a text would stay `sent` for
 * good, so once a part is delivered and the others have had their time to fail, the whole counts as delivered.
 */
@Injectable()
export class PartialDeliveryService {
  constructor(
    private readonly database: DatabaseService,
    private readonly lifecycle: MessageLifecycleService,
  ) {}

  /** Starts the wait of each message afresh. The messages must be locked. */
  async wait(tx: Tx, waitsMs: ReadonlyMap<string, number>): Promise<void> {
    if (waitsMs.size > 0) await this.database.query(WAIT, [[...waitsMs.keys()], [...waitsMs.values()]], tx);
  }

  @PeriodicTask({
    name: 'Finishing long texts that got fewer receipts than parts',
    everyMs: SECOND,
    exclusive: true,
  })
  async finishOverdueMessages(stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      const due = await this.database.query<{ id: string; isOnItsWay: boolean }>(DUE);
      const ids = due.map(({ id }) => id);
      if (ids.length === 0) return;
      await this.database.transaction(async (tx) => {
        await this.lifecycle.advance(
          tx,
          due.filter(({ isOnItsWay }) => !isOnItsWay).map(({ id }) => [id, { kind: 'stop-waiting' }]),
        );
        await this.database.query('DELETE FROM partial_deliveries WHERE message_id = ANY ($1)', [ids], tx);
      });
    }
  }
}
