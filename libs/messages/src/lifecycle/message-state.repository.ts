import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';
import { EVENT_COLUMNS, STATE_COLUMNS } from '../message-columns.js';
import { type LockedMessage, MessageStateMachine } from './message-state-machine.js';

/** Rows are locked in the order of their ids, so two batches cannot deadlock. The driver reads JSON faster than an array. */
const LOCK = `
  SELECT ${EVENT_COLUMNS.except('pendingRefs').selectList},
    to_json(pending_refs) AS "pendingRefs", leased_until IS NOT NULL AS "inFlight"
  FROM messages WHERE id = ANY ($1) ORDER BY id FOR NO KEY UPDATE`;

/** Once a timeline has over 100 entries, each write drops one from its middle, so that it keeps its start and its end. */
const SAVE = `
  UPDATE messages SET ${STATE_COLUMNS.assignmentsFrom('next')},
    leased_until = CASE WHEN "inFlight" THEN leased_until END,
    timeline = CASE WHEN jsonb_array_length(timeline) > 100 THEN timeline - 50 ELSE timeline END || entries,
    updated_at = now()
  FROM json_to_recordset($1) AS next (id text, ${STATE_COLUMNS.recordDefinition}, "inFlight" boolean, entries jsonb)
  WHERE messages.id = next.id AND messages.id = ANY ($2)`;

/** Reads messages for the state machine and writes them back, with one statement each way for a whole batch. */
@Injectable()
export class MessageStateRepository {
  constructor(private readonly database: DatabaseService) {}

  lock(tx: Tx, ids: readonly string[]): Promise<LockedMessage[]> {
    return this.database.query(LOCK, [ids], tx);
  }

  async save(tx: Tx, changed: readonly MessageStateMachine[]): Promise<void> {
    const rows = changed.map(({ message, timelineEntries: entries }) =>
      Object.assign(STATE_COLUMNS.pick(message), { id: message.id, inFlight: message.inFlight, entries }),
    );
    await this.database.query(SAVE, [JSON.stringify(rows), rows.map(({ id }) => id)], tx);
  }
}
