import type { DatabaseService } from './database.service.js';

const BATCH_SIZE = 1000;

export interface RowsToDelete {
  readonly table: string;
  /**
   * An SQL condition, which may refer to `values` as $1, $2 and so on. An index must serve it, as it runs once per
   * batch.
   */
  readonly where: string;
  readonly values?: unknown[];
}

/**
 * Deletes the matching rows a batch at a time, until none is left or `stop` aborts. Each batch commits by itself and
 * skips rows that are locked, so that no lock is held for long and no writer waits.
 */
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
