import { Injectable } from '@nestjs/common';
import { DatabaseService, deleteInBatches, type RowOf, type Tx } from '#platform';
import { EVENT_COLUMNS, INBOUND_COLUMNS } from '../message-columns.js';
import type { MessageEvent } from './message-event.js';

const INSERT = `
  WITH stored AS (
    INSERT INTO messages (${INBOUND_COLUMNS.names})
    SELECT ${INBOUND_COLUMNS.valuesFrom('given')} FROM ${INBOUND_COLUMNS.unnestAs('given')}
    ON CONFLICT DO NOTHING RETURNING *),
  refs AS (
    INSERT INTO inbound_refs (carrier_id, ref, message_id, created_at) SELECT carrier_id, carrier_ref, id, created_at FROM stored)
  SELECT ${EVENT_COLUMNS.selectList}, body, created_at AS at, false AS "wasSent" FROM stored`;

const FIND_BY_REFS =
  'SELECT message_id AS id, ref FROM inbound_refs WHERE carrier_id = ANY ($1) AND ref = ANY ($2)';

export type InboundRow = RowOf<typeof INBOUND_COLUMNS>;

/** Stores the messages that handsets send, each with the carrier's id for it (its ref), which must be new. */
@Injectable()
export class InboundMessagesRepository {
  constructor(private readonly database: DatabaseService) {}

  /**
   * Keeps other transactions from storing this carrier's inbound messages, so that a ref which is not found stays new.
   * Returns the transaction's time, which the messages share with what the observers store about them.
   */
  async lockCarrier(tx: Tx, carrierId: string): Promise<Date> {
    await this.database.lock(tx, `inbound:${carrierId}`);
    const [row] = await this.database.query<{ now: Date }>(
      `SELECT date_trunc('milliseconds', now()) AS now`,
      [],
      tx,
    );
    return row?.now ?? new Date();
  }

  /** Returns an event for each row that it stored. It skips a message whose id is taken. */
  insert(tx: Tx, rows: readonly InboundRow[]): Promise<MessageEvent[]> {
    return this.database.query(INSERT, INBOUND_COLUMNS.toArrays(rows), tx);
  }

  findByRefs(
    carrierIds: readonly string[],
    refs: readonly string[],
    tx?: Tx,
  ): Promise<{ id: string; ref: string }[]> {
    return this.database.query(FIND_BY_REFS, [carrierIds, refs], tx);
  }

  deleteRefsBefore(cutoff: Date, stop: AbortSignal): Promise<void> {
    return deleteInBatches(
      this.database,
      { table: 'inbound_refs', where: 'created_at < $1', values: [cutoff] },
      stop,
    );
  }
}
