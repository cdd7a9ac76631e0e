import { StartError, type Tx } from '#platform';
import { BACKUP_FORMAT, type BackupEntry } from './backup-file.js';
import { BackupRepository } from './backup.repository.js';

/**
 * Yields the entries of a backup: its header, then every table a slice at a time. The transaction must be REPEATABLE
 * READ, so that all tables are read from one snapshot while the gateway goes on writing.
 */
export async function* dumpDatabase(tx: Tx): AsyncGenerator<BackupEntry> {
  const repository = new BackupRepository(tx);
  if (!(await repository.hasSchema())) throw new StartError('Postern has never run on this database.');
  await repository.usePortableNotation();
  const migrations = await repository.listMigrations();
  yield { format: BACKUP_FORMAT, createdAt: new Date().toISOString(), migrations };

  for (const table of (await repository.listTables()).keys()) {
    for await (const rows of repository.readRows(table)) yield { table, rows };
  }
}
