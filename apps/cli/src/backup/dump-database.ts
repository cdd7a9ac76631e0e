import { PartitionsRepository, StartError, type Tx } from '#platform';
import { BACKUP_FORMAT, type BackupEntry, type BackupHeader } from './backup-file.js';
import { BackupRepository } from './backup.repository.js';

/**
 * Yields the entries of a backup: its header, then every table a slice at a time. The transaction must be REPEATABLE
 * READ, so that all tables are read from one snapshot while the gateway goes on writing.
 */
export async function* dumpDatabase(tx: Tx, partitionedTables: string[]): AsyncGenerator<BackupEntry> {
  const repository = new BackupRepository(tx);
  await repository.lockAgainstDrops(partitionedTables);
  if (!(await repository.hasSchema())) throw new StartError('Postern has never run on this database.');
  await repository.usePortableNotation();
  const migrations = await repository.listMigrations();
  const partitions: BackupHeader['partitions'] = {};
  for (const table of partitionedTables) {
    const ranges = await new PartitionsRepository(tx).list(table);
    partitions[table] = ranges.map(({ from, until }) => ({
      from: Number.isFinite(from) ? from : null,
      until,
    }));
  }
  yield { format: BACKUP_FORMAT, createdAt: new Date().toISOString(), migrations, partitions };

  for (const table of (await repository.listTables()).keys()) {
    for await (const rows of repository.readRows(table)) yield { table, rows };
  }
}
