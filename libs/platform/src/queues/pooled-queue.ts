/** BullMQ on PostgreSQL for a process that has no session: it leaves no setting on a connection, and never listens. */
import { setTimeout as sleep } from 'node:timers/promises';
import { type createPostgresBackend, PostgresConnection, PostgresQueueBackend } from 'bullmq';
import type pg from 'pg';
import { PooledQueueRepository } from './pooled-queue.repository.js';

/** How often an idle worker looks for a job when it cannot LISTEN. */
export const QUEUE_POLL_MS = 100;

class PollingBackend extends PostgresQueueBackend {
  /** Reports that the wait has timed out, upon which the worker asks for the next job. */
  override waitForJob(): Promise<null> {
    return sleep(QUEUE_POLL_MS, null);
  }
}

/** Unlike BullMQ's own factory, it gives the backend no connection name, because setting one would be session state. */
export const createPollingBackend: typeof createPostgresBackend = (name, options) =>
  new PollingBackend(new PostgresConnection(options.connection), name, options);

/** Replaces the pool's `query`, through which BullMQ sends every statement that depends on the search path. */
export function configureEachStatement(pool: pg.Pool): pg.Pool {
  const repository = new PooledQueueRepository(pool);
  return Object.assign(pool, { query: repository.run.bind(repository) });
}
