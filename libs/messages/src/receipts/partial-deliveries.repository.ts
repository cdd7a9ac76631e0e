import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';
import { messageWithId } from '../ids/message-ids.repository.js';
import { PENDING_REFS } from '../lifecycle/message-state.repository.js';

const SET_DEADLINES = `
  INSERT INTO partial_deliveries (message_id, due_at)
  SELECT id, now() + wait * interval '1 millisecond' FROM unnest($1::text[], $2::float8[]) AS given (id, wait)
  ON CONFLICT (message_id) DO UPDATE SET due_at = excluded.due_at`;

const FIND_OVERDUE = `
  SELECT message_id AS id, EXISTS (
    SELECT FROM ${messageWithId('waiting.message_id', `id, carrier_id, ${PENDING_REFS} AS pending_refs`)} message,
      unnest(pending_refs) AS pending, message_parts part
    WHERE part.carrier_id = message.carrier_id COLLATE "C" AND part.ref = pending || chr(1) || message.id AND receipt IS NOT NULL) AS "isEnRoute"
  FROM partial_deliveries waiting WHERE due_at <= now() ORDER BY due_at LIMIT 500`;

export interface OverdueMessage {
  readonly id: string;
  /** The carrier has sent an intermediate receipt for one of the missing segments, so a final one will follow. */
  readonly isEnRoute: boolean;
}

/** Keeps, for each partly delivered message, the time at which to stop waiting for its other delivery receipts. */
@Injectable()
export class PartialDeliveriesRepository {
  constructor(private readonly database: DatabaseService) {}

  /** `waitsMs` maps the id of a message to how long it should wait from now. */
  async setDeadlines(tx: Tx, waitsMs: ReadonlyMap<string, number>): Promise<void> {
    await this.database.query(SET_DEADLINES, [[...waitsMs.keys()], [...waitsMs.values()]], tx);
  }

  findOverdue(): Promise<OverdueMessage[]> {
    return this.database.query(FIND_OVERDUE);
  }

  async delete(tx: Tx, messageIds: readonly string[]): Promise<void> {
    await this.database.query('DELETE FROM partial_deliveries WHERE message_id = ANY ($1)', [messageIds], tx);
  }
}
