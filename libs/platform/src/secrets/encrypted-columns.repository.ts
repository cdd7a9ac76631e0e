import { ENCRYPTED_COLUMN_COMMENT } from '../database/columns.js';
import type { Tx } from '../database/database.service.js';

/** Both names are quoted for use in SQL. */
export interface ColumnName {
  readonly table: string;
  readonly column: string;
}

/** Finds and rewrites the encrypted columns of every table, inside the transaction that changes SECRET_KEY. */
export class EncryptedColumnsRepository {
  constructor(private readonly tx: Tx) {}

  /** Finds the columns by the comment that `EncryptedColumn` gives them, so that a new one cannot be missed. */
  findAll(): Promise<ColumnName[]> {
    return this.tx.query(
      `SELECT attrelid::regclass::text AS "table", quote_ident(attname) AS "column"
       FROM pg_description JOIN pg_attribute ON attrelid = objoid AND attnum = objsubid
       WHERE description = $1 AND pg_table_is_visible(attrelid)`,
      [ENCRYPTED_COLUMN_COMMENT],
    );
  }

  /** Blocks writes to the table until the transaction ends, and returns the column's distinct values. */
  async lockAndReadValues({ table, column }: ColumnName): Promise<string[]> {
    await this.tx.query(`LOCK TABLE ${table} IN EXCLUSIVE MODE`);
    const rows = await this.tx.query<{ sealed: string }[]>(
      `SELECT DISTINCT ${column} AS sealed FROM ${table} WHERE ${column} IS NOT NULL`,
    );
    return rows.map(({ sealed }) => sealed);
  }

  /** Replaces each of `oldValues` with the value at the same index of `newValues`. */
  async replaceValues(
    { table, column }: ColumnName,
    oldValues: string[],
    newValues: string[],
  ): Promise<void> {
    await this.tx.query(
      `UPDATE ${table} SET ${column} = fresh FROM unnest($1::text[], $2::text[]) AS pair (stale, fresh)
       WHERE ${column} = stale`,
      [oldValues, newValues],
    );
  }
}
