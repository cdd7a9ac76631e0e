import { Injectable } from '@nestjs/common';
import { DatabaseService, type RowOf, type Tx } from '#platform';
import { EVENT_COLUMNS, INBOUND_COLUMNS } from '../message-columns.js';
import type { MessageEvent } from './message-event.js';

/** Rows go in by the carrier's id, so two transactions that store the same messages cannot deadlock. */
const INSERT = `
  INSERT INTO messages (${INBOUND_COLUMNS.names})
  SELECT ${INBOUND_COLUMNS.valuesFrom('given')} FROM json_to_recordset($1) AS given (${INBOUND_COLUMNS.recordDefinition})
  ORDER BY "carrierRef" ON CONFLICT DO NOTHING
  RETURNING ${EVENT_COLUMNS.selectList}, body, created_at AS at, false AS "wasSent"`;

const FIND_BY_REFS = `
  SELECT id, carrier_ref AS ref FROM messages WHERE direction = 'inbound' AND carrier_id = ANY ($1) AND carrier_ref = ANY ($2)`;

export type InboundRow = RowOf<typeof INBOUND_COLUMNS>;

/** Stores the messages that handsets send. A carrier's id for one (its ref) is unique, which drops repeated callbacks. */
@Injectable()
export class InboundMessagesRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns an event for each row that it stored. It skips a message that has come before, or whose new id is taken. */
  insert(tx: Tx, rows: readonly InboundRow[]): Promise<MessageEvent[]> {
    return this.database.query(INSERT, [JSON.stringify(rows)], tx);
  }

  findByRefs(
    carrierIds: readonly string[],
    refs: readonly string[],
    tx?: Tx,
  ): Promise<{ id: string; ref: string }[]> {
    return this.database.query(FIND_BY_REFS, [carrierIds, refs], tx);
  }
}
