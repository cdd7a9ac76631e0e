import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';
import type { ErasureSubject } from '../erasure-subject.js';
import type { ScrubbedTable } from './scrubbed-table.js';

const WINDOW_SIZE = 2000;

export type RowKey = string | number;

export interface KeyedRow {
  readonly key: RowKey;
  readonly row: object;
}

/** Builds the statements for a `ScrubbedTable`. Every name in them comes from such a declaration, never from a request. */
@Injectable()
export class TableScrubberRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns the last key of the next window of rows, or undefined at the end of the table. */
  async findWindowEnd(
    tx: Tx,
    { table, key = 'id' }: ScrubbedTable,
    after: RowKey | undefined,
  ): Promise<RowKey | undefined> {
    const [last] = await this.database.query<{ key: RowKey | null }>(
      `SELECT max(key) AS key FROM (
         SELECT ${key} AS key FROM ${table} WHERE ${key} > $1 OR $1 IS NULL ORDER BY 1 LIMIT ${WINDOW_SIZE}) next`,
      [after],
      tx,
    );
    return last?.key ?? undefined;
  }

  /** Locks and reads the rows of a window that belong to the subject's tenants, and that may mention it. */
  async lockCandidates(
    tx: Tx,
    { table, key = 'id', tenantId, columns, where = 'true' }: ScrubbedTable,
    subject: ErasureSubject,
    [after, last]: readonly [RowKey | undefined, RowKey],
  ): Promise<KeyedRow[]> {
    const names = Object.keys(columns).join(', ');
    const rows = await this.database.query<{ rowKey: RowKey }>(
      `SELECT ${key} AS "rowKey", ${names} FROM ${table} stored, (SELECT $5::timestamptz AS cutoff) erasure
       WHERE (${key} > $1 OR $1 IS NULL) AND ${key} <= $2 AND (${where}) AND concat_ws(' ', ${names}) ~ $3
         AND ($4::text[] IS NULL OR ${tenantId} = ANY ($4))
       ORDER BY ${key} FOR NO KEY UPDATE OF stored`,
      [after, last, subject.pattern, subject.tenantIds, subject.cutoff],
      tx,
    );
    return rows.map(({ rowKey, ...row }) => ({ key: rowKey, row }));
  }

  async update(
    tx: Tx,
    { table, key = 'id', columns }: ScrubbedTable,
    rows: readonly KeyedRow[],
  ): Promise<void> {
    if (rows.length === 0) return;
    const types = Object.entries<string>(columns);
    await this.database.query(
      `UPDATE ${table} stored SET ${types.map(([name]) => `${name} = next.${name}`).join(', ')}
       FROM json_to_recordset($1) AS next ("rowKey" text, ${types.map((each) => each.join(' ')).join(', ')})
       WHERE stored.${key} = ANY ($2) AND stored.${key}::text = "rowKey"`,
      [
        JSON.stringify(rows.map(({ key: rowKey, row }) => ({ ...row, rowKey }))),
        rows.map((each) => each.key),
      ],
      tx,
    );
  }

  async delete(tx: Tx, { table, key = 'id' }: ScrubbedTable, keys: readonly RowKey[]): Promise<void> {
    if (keys.length > 0)
      await this.database.query(`DELETE FROM ${table} WHERE ${key} = ANY ($1)`, [keys], tx);
  }
}
