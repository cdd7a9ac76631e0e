import type { DatabaseService } from './database.service.js';

const BATCH_SIZE = 1000;

export interface RowsToDelete {
  readonly table: string;
  /** A condition that an index serves. */
  readonly where: string;
  readonly values?: unknown[];
}

/** Deletes old rows a few at a time, so that no lock is held for long and no writer waits. */
export async function deleteInBatches(
  database: DatabaseService,
  rows: RowsToDelete,
  stop: AbortSignal,
): Promise<void> {
  const statement = `
    DELETE FROM ${rows.table} WHERE ctid = ANY (ARRAY(
      SELECT ctid FROM ${rows.table} WHERE ${rows.where} LIMIT ${BATCH_SIZE} FOR UPDATE SKIP LOCKED
    )) RETURNING 1`;
  let deleted = BATCH_SIZE;
  while (deleted === BATCH_SIZE && !stop.aborted) {
    deleted = (await database.query(statement, rows.values)).length;
  }
}
