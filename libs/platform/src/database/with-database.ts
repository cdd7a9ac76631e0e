import { fileURLToPath } from 'node:url';
import { DataSource, type QueryRunner } from 'typeorm';
import { Settings } from '../config/settings.js';
import { cannotConnectError } from './connection-options.js';
import { dataSourceOptions } from './data-source-options.js';
import { sessionSettings } from './transaction-pooler.js';

const MIGRATIONS = fileURLToPath(new URL('migrations/*.js', import.meta.url));

/**
 * Connects for work that runs outside Nest, such as migrating or backing up, and closes every connection afterwards.
 * It uses DATABASE_DIRECT_URL if that is set. A failure to connect becomes a `StartError` for the operator.
 */
export async function withDatabase<Result>(
  settings: Settings,
  work: (runner: QueryRunner) => Promise<Result>,
): Promise<Result> {
  const target = sessionSettings(settings);
  const dataSource = new DataSource({ ...dataSourceOptions(target), migrations: [MIGRATIONS] });
  await dataSource.initialize().catch((error: unknown) => {
    const setting = settings.databaseDirectUrl ? 'DATABASE_DIRECT_URL' : 'DATABASE_URL';
    throw cannotConnectError(target.databaseUrl, setting, error);
  });
  try {
    return await work(dataSource.createQueryRunner());
  } finally {
    await dataSource.destroy();
  }
}
