import pg from 'pg';
import type { DataSourceOptions } from 'typeorm';
import type { Settings } from '../config/settings.js';
import { poolOptions } from './connection-options.js';
import { SnakeNamingStrategy } from './snake-naming-strategy.js';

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
    // An optional filter that is left out matches everything. No id or reach is ever optional.
    invalidWhereValuesBehavior: { undefined: 'ignore', null: 'sql-null' },
    extra: { ...poolOptions(settings), types },
  };
}
