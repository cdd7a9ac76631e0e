import { MigrationExecutor, type QueryRunner } from 'typeorm';
import { StartError } from '#platform';
import { type BackupEntry, BACKUP_FORMAT, type BackupHeader, type TableSlice } from './backup-file.js';
import { advanceSequences, hasSchema, tables, usePortableNotation, withoutForeignKeys } from './catalog.js';

export interface LoadSummary {
  readonly createdAt: string;
  readonly rows: number;
  /** Tables that something else kept in Postern's database. */
  readonly skipped: ReadonlySet<string>;
}

/** Builds the schema as it was when the backup was made, and fills it. The runner must be in a transaction. */
export async function loadBackup(
  runner: QueryRunner,
  entries: AsyncGenerator<BackupEntry, void>,
): Promise<LoadSummary> {
  const tx = runner.manager;
  if (await hasSchema(tx)) {
    throw new StartError(
      'Postern has already run on this database. Restore into a new one: another DATA_DIR, or an empty database at DATABASE_URL.',
    );
  }
  const header = (await entries.next()).value as Partial<BackupHeader> | null | undefined;
  if (header?.format !== BACKUP_FORMAT)
    throw new StartError('The file is not a backup that this Postern can read.');
  const { createdAt, migrations } = header as BackupHeader;
  await usePortableNotation(tx);
  await runMigrations(runner, migrations);

  const known = await tables(tx);
  const loaded = { createdAt, rows: 0, skipped: new Set<string>() };
  // A migration may have put in rows of its own, which the backup holds as well.
  await tx.query(`TRUNCATE ${[...known.keys()].join(', ')}`);
  await withoutForeignKeys(tx, async () => {
    for await (const { table, rows } of entries as AsyncIterable<TableSlice>) {
      const columns = known.get(table);
      if (columns === undefined) {
        loaded.skipped.add(table);
        continue;
      }
      await tx.query(
        `INSERT INTO ${table} (${columns}) OVERRIDING SYSTEM VALUE SELECT ${columns} FROM unnest($1::${table}[])`,
        [rows],
      );
      loaded.rows += rows.length;
    }
  });
  await advanceSequences(tx);
  await tx.query(`ANALYZE ${[...known.keys()].join(', ')}`);
  return loaded;
}

async function runMigrations(runner: QueryRunner, names: string[]): Promise<void> {
  const executor = new MigrationExecutor(runner.dataSource, runner);
  const ours = await executor.getPendingMigrations();
  for (const name of names) {
    const migration = ours.find((each) => each.name === name);
    if (!migration) {
      throw new StartError(`The backup is from a newer version of Postern (${name}). Upgrade Postern first.`);
    }
    await executor.executeMigration(migration);
  }
}
