import { runMigrations as migrateQueues } from 'bullmq';
import type pg from 'pg';
import { type DataSource, MigrationExecutor } from 'typeorm';
import type { Settings } from '../config/settings.js';
import { describeError } from '../errors/describe-error.js';
import { StartError } from '../errors/start-error.js';
import { DatabaseServerRepository, type VersionAndEncoding } from './database-server.repository.js';
import { withDatabase } from './with-database.js';

const OLDEST_POSTGRES = 15;

/**
 * Checks the server and runs the pending migrations, and BullMQ's too unless the queues are in Redis. Processes that
 * start together do this one after another. Returns the names of Postern's migrations that it ran.
 */
export function prepareDatabase(settings: Settings): Promise<string[]> {
  return withDatabase(settings, async (runner) => {
    const client = (await runner.connect()) as pg.PoolClient;
    const server = new DatabaseServerRepository(client);
    assertSupported(await server.readVersionAndEncoding());
    // The lock and the migrations share one transaction, so they need no session. If anything fails, closing the
    // connection rolls it back.
    await runner.startTransaction('READ COMMITTED');
    await server.lockMigrations();
    const executor = new MigrationExecutor(runner.dataSource, runner);
    await assertNotNewer(executor, runner.dataSource);
    try {
      const ran = await executor.executePendingMigrations();
      await runner.commitTransaction();
      // BullMQ takes a lock of its own, in a transaction of its own.
      if (!settings.redisUrl) await migrateQueues(client);
      return ran.map(({ name }) => name);
    } catch (error) {
      throw new StartError(`Cannot migrate the database: ${describeError(error)}`);
    }
  });
}

function assertSupported({ major, encoding }: VersionAndEncoding): void {
  if (major < OLDEST_POSTGRES) {
    throw new StartError(`The database runs PostgreSQL ${major}; Postern needs ${OLDEST_POSTGRES} or later`);
  }
  if (encoding !== 'UTF8') throw new StartError(`The database's encoding is ${encoding}; Postern needs UTF8`);
}

/** Refuses a database that has run a migration which this version does not have. */
async function assertNotNewer(executor: MigrationExecutor, dataSource: DataSource): Promise<void> {
  const known = new Set(dataSource.migrations.map((migration) => migration.constructor.name));
  const unknown = (await executor.getExecutedMigrations()).find(({ name }) => !known.has(name));
  if (!unknown) return;
  throw new StartError(
    `The database was migrated by a newer version of Postern (${unknown.name}). Upgrade Postern, or restore a backup`,
  );
}
