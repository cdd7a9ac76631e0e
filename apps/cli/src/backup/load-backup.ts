import { MigrationExecutor, type QueryRunner } from 'typeorm';
import { PartitionsRepository, StartError } from '#platform';
import { BACKUP_FORMAT, type BackupEntry, type BackupHeader, type TableSlice } from './backup-file.js';
import { BackupRepository } from './backup.repository.js';

export interface LoadSummary {
  readonly createdAt: string;
  readonly rows: number;
  /** The tables in the backup that are not Postern's, and so were not loaded. */
  readonly skipped: ReadonlySet<string>;
}

/**
 * Runs the migrations that had run when the backup was made, and loads its rows into that schema. The runner must be
 * in a transaction.
 */
export async function loadBackup(
  runner: QueryRunner,
  entries: AsyncGenerator<BackupEntry, void>,
): Promise<LoadSummary> {
  const repository = new BackupRepository(runner.manager);
  if (await repository.hasSchema()) {
    throw new StartError(
      'Postern has already run on this database. Restore into a new one: another DATA_DIR, or an empty database at DATABASE_URL.',
    );
  }
  const header = (await entries.next()).value as Partial<BackupHeader> | null | undefined;
  if (header?.format !== BACKUP_FORMAT)
    throw new StartError('The file is not a backup that this Postern can read.');
  const { createdAt, migrations, partitions } = header as BackupHeader;
  await repository.usePortableNotation();
  await runMigrations(runner, migrations);
  await createPartitions(new PartitionsRepository(runner.manager), partitions);

  const known = await repository.listTables();
  const loaded = { createdAt, rows: 0, skipped: new Set<string>() };
  // A migration may have inserted rows, which the backup holds as well.
  await repository.truncate([...known.keys()]);
  await repository.withoutForeignKeys(async () => {
    for await (const { table, rows } of entries as AsyncIterable<TableSlice>) {
      const columns = known.get(table);
      if (columns === undefined) {
        loaded.skipped.add(table);
        continue;
      }
      await repository.insertRows(table, columns, rows);
      loaded.rows += rows.length;
    }
  });
  await repository.advanceSequences();
  await repository.analyze([...known.keys()]);
  return loaded;
}

async function createPartitions(
  repository: PartitionsRepository,
  ranges: BackupHeader['partitions'],
): Promise<void> {
  for (const table of await repository.listTables()) {
    for (const { from, until } of ranges?.[table] ?? [])
      await repository.create(table, { from: from ?? -Infinity, until });
  }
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
