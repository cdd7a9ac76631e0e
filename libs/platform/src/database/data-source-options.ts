import pg from 'pg';
import type { DataSourceOptions } from 'typeorm';
import type { Settings } from '../config/settings.js';
import { poolOptions } from './connection-options.js';
import { SnakeNamingStrategy } from './snake-naming-strategy.js';

/** Returns the TypeORM options that the Nest application and the standalone commands share. */
export function dataSourceOptions(settings: Settings): DataSourceOptions {
  // Counts and amounts stay far below 2^53, so bigint is read as a number.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  return {
    type: 'postgres',
    url: settings.databaseUrl,
    applicationName: 'postern',
    poolSize: settings.databasePoolSize,
    installExtensions: false,
    namingStrategy: new SnakeNamingStrategy(),
    // An undefined value in a `where` matches every row, which suits optional filters. An id, or a condition that
    // limits the caller to its own tenants, must therefore never be undefined.
    invalidWhereValuesBehavior: { undefined: 'ignore', null: 'sql-null' },
    extra: { ...poolOptions(settings), types },
  };
}
