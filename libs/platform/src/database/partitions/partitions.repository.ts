import pg from 'pg';
import type { EntityManager } from 'typeorm';
import type { DatabaseService } from '../database.service.js';
import { deleteInBatches } from '../delete-in-batches.repository.js';
import type { TimeRange } from './partition-plan.js';

const boundOf = (keyword: string, open: string): string =>
  `extract(epoch FROM coalesce(substring(bound FROM '${keyword} \\(''([^'']+)'), '${open}')::timestamptz)::float8 * 1000`;

const LIST = `
  SELECT relname AS name, ${boundOf('FROM', '-infinity')} AS "from", ${boundOf('TO', 'infinity')} AS until
  FROM pg_inherits JOIN pg_class ON pg_class.oid = inhrelid, pg_get_expr(relpartbound, pg_class.oid) AS bound
  WHERE inhparent = $1::regclass AND bound <> 'DEFAULT' ORDER BY 2`;

/** `CREATE TABLE ... LIKE` copies neither storage options nor statistics targets, so this lists them as ALTER clauses. */
const READ_TUNING = `
  SELECT 'SET (' || unnest(reloptions) || ')' AS clause FROM pg_class WHERE oid = $1::regclass
  UNION ALL
  SELECT format('ALTER %I SET STATISTICS %s', attname, attstattarget) FROM pg_attribute
  WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped AND attstattarget >= 0`;

export interface Partition extends TimeRange {
  readonly name: string;
}

/** Names the partition that takes the rows for which there is no other. It is also the pattern for new partitions. */
export const defaultPartitionOf = (table: string): string => `${table}_default`;

const toBound = (time: number): string =>
  time === -Infinity ? 'MINVALUE' : `'${new Date(time).toISOString()}'`;

/**
 * Lists, makes and drops the partitions of a table that is partitioned by `created_at`. A restore uses it before Nest
 * has started, so it is built with `new`. The methods that change something need a transaction.
 */
export class PartitionsRepository {
  constructor(private readonly manager: EntityManager) {}

  async listTables(): Promise<string[]> {
    const rows = await this.manager.query<{ name: string }[]>(
      `SELECT relname AS name FROM pg_class WHERE relkind = 'p' AND relnamespace = current_schema()::regnamespace ORDER BY 1`,
    );
    return rows.map(({ name }) => name);
  }

  /** Lists a table's partitions, oldest first, without the default one. */
  list(table: string): Promise<Partition[]> {
    return this.manager.query(LIST, [table]);
  }

  /**
   * Returns false if another process is changing the table's partitions. Every query on the table queues behind a
   * change that waits for its lock, so from here on the transaction fails rather than wait long.
   */
  async tryLock(table: string): Promise<boolean> {
    const [{ taken }] = await this.manager.query<[{ taken: boolean }]>(
      `SELECT pg_try_advisory_xact_lock(hashtextextended($1, 0)) AS taken, set_config('lock_timeout', '150ms', true)`,
      [`partitions:${table}`],
    );
    return taken;
  }

  /** Returns the time just after the latest row in the default partition that was created before `before`. */
  async findStraysEnd(table: string, before: number): Promise<number> {
    const [{ latest }] = await this.manager.query<[{ latest: Date | null }]>(
      `SELECT max(created_at) AS latest FROM ${defaultPartitionOf(table)} WHERE created_at < $1`,
      [new Date(before)],
    );
    return (latest?.getTime() ?? -Infinity) + 1;
  }

  /** The partition is made apart and then attached, which takes a weaker lock than making it in place. */
  async create(table: string, { from, until }: TimeRange): Promise<void> {
    const pattern = defaultPartitionOf(table);
    const name = `${table}_until_${new Date(until).toISOString().slice(0, 13).replaceAll(/\D/g, '')}`;
    const tuning = await this.manager.query<{ clause: string }[]>(READ_TUNING, [pattern]);
    await this.manager.query(
      `CREATE TABLE ${name} (LIKE ${pattern} INCLUDING ALL);
       ALTER TABLE ${name} ${tuning.map(({ clause }) => clause).join(', ')};
       ALTER TABLE ${table} ATTACH PARTITION ${name} FOR VALUES FROM (${toBound(from)}) TO (${toBound(until)})`,
    );
  }

  async findIds(partition: string, where: string, values: unknown[], limit: number): Promise<string[]> {
    const rows = await this.manager.query<{ id: string }[]>(
      `SELECT id FROM ${pg.escapeIdentifier(partition)} WHERE ${where} LIMIT ${limit}`,
      values,
    );
    return rows.map(({ id }) => id);
  }

  /** Drops a partition. The rows that have these ids or meet the condition are inserted again, and so move to the default partition. */
  async dropExcept(
    table: string,
    partition: string,
    keptIds: readonly string[],
    orWhere = 'false',
  ): Promise<void> {
    const name = pg.escapeIdentifier(partition);
    await this.manager.query(`ALTER TABLE ${table} DETACH PARTITION ${name}`);
    await this.manager.query(`INSERT INTO ${table} SELECT * FROM ${name} WHERE id = ANY ($1) OR ${orWhere}`, [
      keptIds,
    ]);
    await this.manager.query(`DROP TABLE ${name}`);
  }
}

/** Deletes a partition's rows from before the cutoff, which is `$1`, a batch at a time. */
export function deleteExpiredRows(
  database: DatabaseService,
  partition: string,
  isStillNeeded: string,
  values: unknown[],
  stop: AbortSignal,
): Promise<void> {
  return deleteInBatches(
    database,
    { table: partition, where: `created_at < $1 AND NOT (${isStillNeeded})`, values },
    stop,
  );
}
