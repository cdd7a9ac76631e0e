import type { Tx } from '#platform';

const OWN_SCHEMA = 'current_schema()::regnamespace';
const ROWS_PER_SLICE = 2000;

/**
 * The SQL of `postern backup` and `postern restore`, which each run in one transaction. Tables and columns are read
 * from PostgreSQL's catalog, so a new one is backed up with no change here. The names in the statements come from the
 * catalog too, already quoted.
 */
export class BackupRepository {
  constructor(private readonly tx: Tx) {}

  /** Makes every server write and read values in the same notation, and lifts the timeouts of the transaction. */
  async usePortableNotation(): Promise<void> {
    await this.tx.query(
      `SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; SET LOCAL extra_float_digits = 3; SET LOCAL bytea_output = hex;
       SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0`,
    );
  }

  /** Tells whether Postern has ever run its migrations on this database. */
  async hasSchema(): Promise<boolean> {
    const [{ found }] = await this.tx.query<[{ found: boolean }]>(
      `SELECT to_regclass('migrations') IS NOT NULL AS found`,
    );
    return found;
  }

  async listMigrations(): Promise<string[]> {
    const rows = await this.tx.query<{ name: string }[]>('SELECT name FROM migrations ORDER BY id');
    return rows.map(({ name }) => name);
  }

  /**
   * Maps each table that holds data to the list of its writable columns. A partitioned one counts as one table. BullMQ's tables are in another schema and
   * are left out: a job only wakes a worker, and the workers also look for due rows on a timer.
   */
  async listTables(): Promise<Map<string, string>> {
    const rows = await this.tx.query<{ name: string; columns: string }[]>(
      `SELECT quote_ident(relname) AS name, string_agg(quote_ident(attname), ', ' ORDER BY attnum) AS columns
       FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
       WHERE relnamespace = ${OWN_SCHEMA} AND relkind IN ('r', 'p') AND NOT relispartition
         AND relname NOT IN ('migrations', 'typeorm_metadata')
         AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
       GROUP BY relname ORDER BY relname`,
    );
    return new Map(rows.map(({ name, columns }) => [name, columns]));
  }

  /**
   * Keeps retention from dropping a partition, which would take its rows out of this transaction's snapshot too. Taking
   * a lock does not fix the snapshot, so this must come before the first query.
   */
  async lockAgainstDrops(tables: string[]): Promise<void> {
    if (tables.length > 0) await this.tx.query(`LOCK TABLE ${tables.join(', ')} IN ACCESS SHARE MODE`);
  }

  /** Reads a table through a cursor, so that only one slice of rows is in memory at a time. */
  async *readRows(table: string): AsyncGenerator<string[]> {
    const rowsPerSlice = (await this.holdsFiles(table)) ? 1 : ROWS_PER_SLICE;
    await this.tx.query(
      `DECLARE slices NO SCROLL CURSOR FOR SELECT ROW(each.*)::text AS row FROM ${table} each`,
    );
    for (;;) {
      const slice = await this.tx.query<{ row: string }[]>(`FETCH ${rowsPerSlice} FROM slices`);
      if (slice.length === 0) break;
      yield slice.map(({ row }) => row);
    }
    await this.tx.query('CLOSE slices');
  }

  async truncate(tables: string[]): Promise<void> {
    await this.tx.query(`TRUNCATE ${tables.join(', ')}`);
  }

  /** Inserts rows that `readRows` gave, keeping the values of their identity columns. */
  async insertRows(table: string, columns: string, rows: string[]): Promise<void> {
    await this.tx.query(
      `INSERT INTO ${table} (${columns}) OVERRIDING SYSTEM VALUE SELECT ${columns} FROM unnest($1::${table}[])`,
      [rows],
    );
  }

  /** Drops the foreign keys during the work, so that it can insert rows in any order. Adding them back checks every row. */
  async withoutForeignKeys(work: () => Promise<void>): Promise<void> {
    const keys = await this.tx.query<{ table: string; name: string; definition: string }[]>(
      `SELECT conrelid::regclass::text AS "table", quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
       FROM pg_constraint WHERE contype = 'f' AND connamespace = ${OWN_SCHEMA}`,
    );
    for (const { table, name } of keys) await this.tx.query(`ALTER TABLE ${table} DROP CONSTRAINT ${name}`);
    await work();
    for (const { table, name, definition } of keys) {
      await this.tx.query(`ALTER TABLE ${table} ADD CONSTRAINT ${name} ${definition}`);
    }
  }

  /** Moves each sequence past the values that its column holds. */
  async advanceSequences(): Promise<void> {
    const columns = await this.tx.query<{ table: string; column: string; sequence: string }[]>(
      `SELECT refobjid::regclass::text AS "table", quote_ident(attname) AS "column", objid::regclass::text AS sequence
       FROM pg_depend JOIN pg_class ON pg_class.oid = objid JOIN pg_attribute ON attrelid = refobjid AND attnum = refobjsubid
       WHERE classid = 'pg_class'::regclass AND relkind = 'S' AND relnamespace = ${OWN_SCHEMA}`,
    );
    for (const { table, column, sequence } of columns) {
      await this.tx.query(`SELECT setval($1, max(${column})) FROM ${table}`, [sequence]);
    }
  }

  /** Gathers the planner's statistics, which freshly filled tables lack. */
  async analyze(tables: string[]): Promise<void> {
    await this.tx.query(`ANALYZE ${tables.join(', ')}`);
  }

  /** A row of such a table may take megabytes. */
  private async holdsFiles(table: string): Promise<boolean> {
    const columns = await this.tx.query<unknown[]>(
      `SELECT FROM pg_attribute WHERE attrelid = $1::regclass AND atttypid = 'bytea'::regtype`,
      [table],
    );
    return columns.length > 0;
  }
}
