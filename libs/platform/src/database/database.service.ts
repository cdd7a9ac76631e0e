import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import type pg from 'pg';
import type { Counter } from 'prom-client';
import { DataSource, type EntityManager } from 'typeorm';
import { Settings } from '../config/settings.js';
import { MetricsRegistry } from '../metrics/metrics-registry.js';
import { databaseErrorOf, isDeadlock } from './database-errors.js';
import { DatabasePool } from './database-pool.js';
import { TransactionLocksRepository } from './transaction-locks.repository.js';

const MAX_TRIES = 5;
const LONGEST_RETRY_PAUSE_MS = 50;

/**
 * An open transaction. Code inside one must use it for every query: a query outside it needs a second connection,
 * and under load that can exhaust the pool.
 */
export type Tx = EntityManager;

/**
 * An SQL statement. One that has a name is prepared, so PostgreSQL parses and plans it once per connection. Behind a
 * pooler in transaction mode the name is ignored, because the next call may reach another connection.
 */
export type Statement = string | { readonly name: string; readonly text: string };

/**
 * The way into the database. Services use it to open transactions and take locks. Repositories also use it to run
 * the SQL that TypeORM cannot express or would slow down. It retries work that a deadlock rolled back.
 */
@Injectable()
export class DatabaseService {
  private readonly logger = new Logger(DatabaseService.name);
  private readonly pool: pg.Pool;
  private readonly locks = new TransactionLocksRepository(this);
  private readonly deadlocks: Counter;
  private readonly commitListeners = new WeakMap<Tx, (() => void)[]>();

  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    pool: DatabasePool,
    metrics: MetricsRegistry,
  ) {
    this.pool = pool.get();
    this.deadlocks = metrics.counter(
      'postern_database_deadlocks_total',
      'Deadlocks that rolled back a transaction.',
      [],
    );
  }

  /** TypeORM's manager outside any transaction. It is the default for a method whose `tx` is optional. */
  get manager(): EntityManager {
    return this.dataSource.manager;
  }

  /**
   * Runs the work in a new transaction, or as part of `outer` if that is given. After a deadlock the work is run
   * again, so any effect that cannot be rolled back belongs in `afterCommit`.
   */
  transaction<Result>(work: (tx: Tx) => Promise<Result>, outer?: Tx): Promise<Result> {
    if (outer) return work(outer);
    return this.retryDeadlocks(async () => {
      const listeners: (() => void)[] = [];
      const result = await this.dataSource.transaction((tx) => {
        this.commitListeners.set(tx, listeners);
        return work(tx);
      });
      for (const listener of listeners) listener();
      return result;
    });
  }

  /** Calls the listener once the transaction has committed, and never if it rolls back. */
  afterCommit(tx: Tx, listener: () => void): void {
    const listeners = this.commitListeners.get(tx);
    if (!listeners) throw new Error('afterCommit needs a transaction from DatabaseService.transaction');
    listeners.push(listener);
  }

  /** Runs a statement and returns its rows. Without `tx` it commits by itself, and is retried after a deadlock. */
  async query<Row extends object>(statement: Statement, values: unknown[] = [], tx?: Tx): Promise<Row[]> {
    const config = this.toQueryConfig(statement, values);
    // eslint-disable-next-line no-restricted-syntax -- this is where the repositories' statements are executed
    if (!tx?.queryRunner) return (await this.retryDeadlocks(() => this.pool.query<Row>(config))).rows;
    const client = (await tx.queryRunner.connect()) as pg.PoolClient;
    // eslint-disable-next-line no-restricted-syntax -- the same, on the transaction's connection
    return (await client.query<Row>(config)).rows;
  }

  /**
   * Waits for an advisory lock on each name, which excludes every process, and holds them until the transaction
   * ends.
   */
  lock(tx: Tx, ...names: string[]): Promise<void> {
    return this.locks.lock(tx, names);
  }

  private toQueryConfig(statement: Statement, values: unknown[]): pg.QueryConfig {
    if (typeof statement === 'string') return { text: statement, values };
    return this.settings.behindTransactionPooler
      ? { text: statement.text, values }
      : { values, ...statement };
  }

  private async retryDeadlocks<Result>(attempt: () => Promise<Result>): Promise<Result> {
    for (let tries = 1; ; tries++) {
      try {
        return await attempt();
      } catch (error) {
        if (!isDeadlock(error)) throw error;
        const willRetry = tries < MAX_TRIES;
        this.deadlocks.inc();
        // The detail is safe to log: it names processes and kinds of lock, and quotes no row.
        const detail = databaseErrorOf(error)?.detail?.replaceAll('\n', ' ');
        this.logger.warn({ msg: 'A deadlock rolled back a transaction', tries, willRetry, detail });
        if (!willRetry) throw error;
        await sleep(Math.random() * LONGEST_RETRY_PAUSE_MS);
      }
    }
  }
}
