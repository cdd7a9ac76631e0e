import { fileURLToPath } from 'node:url';
import { DataSource, type QueryRunner } from 'typeorm';
import { Settings } from '../config/settings.js';
import { describeError } from '../errors/describe-error.js';
import { StartError } from '../errors/start-error.js';
import { dataSourceOptions } from './data-source-options.js';

const MIGRATIONS = fileURLToPath(new URL('migrations/*.js', import.meta.url));

/**
 * Connects for work that runs outside Nest, such as migrating or backing up, and closes every connection afterwards.
 * A failure to connect becomes a `StartError` for the operator.
 */
export async function withDatabase<Result>(
  settings: Settings,
  work: (runner: QueryRunner) => Promise<Result>,
): Promise<Result> {
  const dataSource = new DataSource({ ...dataSourceOptions(settings), migrations: [MIGRATIONS] });
  await dataSource.initialize().catch((error: unknown) => {
    const { host } = new URL(settings.databaseUrl);
    throw new StartError(`Cannot connect to the database at ${host} (DATABASE_URL): ${describeError(error)}`);
  });
  try {
    return await work(dataSource.createQueryRunner());
  } finally {
    await dataSource.destroy();
  }
}
