/**
 * Keeps what is generated from the code in step with it: openapi.json, the client's types and route tables, and
 * the migrations.
 *
 *   (no flag)         writes openapi.json and the client's generated files
 *   --migration Name  first writes a migration for whatever the entities have that the migrations lack
 *   --check           writes nothing, and fails if any has drifted
 */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { DataSource } from 'typeorm';
import { ApiModule, buildOpenApi } from '#api';
import { dataSourceOptions, loadSettings, PartitionsRepository, prepareDatabase } from '#platform';
import { createApplication } from '../dist/apps/cli/src/application.js';
import { startEmbeddedDatabase } from '../dist/apps/cli/src/embedded/index.js';
import { clientSources } from './client-sources.js';
import { root } from './tools.js';

const { values: flags } = parseArgs({
  options: { check: { type: 'boolean' }, migration: { type: 'string' } },
});

function reportDrift(message) {
  console.error(message);
  process.exitCode = 1;
}

/** Writes a generated file. With --check, it only reports a file that differs. */
async function writeOrCheck(path, text, { pretty = true } = {}) {
  const filepath = join(root, path);
  const formatted = pretty ? await format(text, { ...(await resolveConfig(filepath)), filepath }) : text;
  if (!flags.check) writeFileSync(filepath, formatted);
  else if (readFileSync(filepath, 'utf8') !== formatted)
    reportDrift(`${path} is out of date: run npm run generate`);
}

function migrationSource(name, statements) {
  return `import type { MigrationInterface, QueryRunner } from 'typeorm';

    const STATEMENTS = [${statements.map((sql) => `\`${sql}\``).join(',\n')}];

    export class ${name} implements MigrationInterface {
      async up(runner: QueryRunner): Promise<void> {
        for (const statement of STATEMENTS) await runner.query(statement);
      }

      down(): Promise<void> {
        return Promise.reject(new Error('Migrations only go forward: restore a backup'));
      }
    }`;
}

/**
 * Compares the entities with the migrated database. With --migration it writes and applies a migration for
 * any difference, and otherwise it reports the difference.
 */
async function syncMigrations(settings) {
  const entities = [join(root, 'dist/libs/**/*.entity.js')];
  const dataSource = await new DataSource({ ...dataSourceOptions(settings), entities }).initialize();
  try {
    // TypeORM wants a primary key on every table. On a partitioned one, each partition has a unique index instead.
    const partitioned = await new PartitionsRepository(dataSource.manager).listTables();
    const addsKeyToPartitioned = (query) =>
      partitioned.some((table) => query.includes(`ADD CONSTRAINT "${table}_pkey"`));
    const statements = (await dataSource.driver.createSchemaBuilder().log()).upQueries
      .map(({ query }) => query)
      .filter((query) => !addsKeyToPartitioned(query));
    if (statements.length === 0) return;
    if (!flags.migration) {
      return reportDrift(
        `${statements.join('\n')}\nThe migrations lack the above: run npm run generate -- --migration Name`,
      );
    }
    const time = Date.now();
    const file = `${time}-${flags.migration.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase()}.ts`;
    const path = `libs/platform/src/database/migrations/${file}`;
    await writeOrCheck(path, migrationSource(flags.migration + time, statements));
    console.log(`Wrote ${path}`);
    for (const statement of statements) await dataSource.query(statement);
  } finally {
    await dataSource.destroy();
  }
}

async function writeApiDescription(app) {
  const document = JSON.stringify(buildOpenApi(app));
  await writeOrCheck('openapi.json', document);
  for (const [path, text] of Object.entries(await clientSources(JSON.parse(document))))
    await writeOrCheck(path, text, { pretty: false });
}

const dataDir = mkdtempSync(join(tmpdir(), 'postern-generate-'));
const database = await startEmbeddedDatabase(dataDir);
try {
  const settings = loadSettings({
    DATABASE_URL: database.url,
    SECRET_KEY: 'x'.repeat(32),
    LOG_LEVEL: 'warn',
  });
  await prepareDatabase(settings);
  await syncMigrations(settings);
  if (!process.exitCode) {
    const app = await createApplication(settings, [ApiModule]);
    await writeApiDescription(app).finally(() => app.close());
  }
} finally {
  await database.stop();
  rmSync(dataDir, { recursive: true, force: true });
}
