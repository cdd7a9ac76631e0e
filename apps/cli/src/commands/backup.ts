import { PartitionsRepository, withDatabase } from '#platform';
import { writeBackup } from '../backup/backup-file.js';
import { dumpDatabase } from '../backup/dump-database.js';
import { withInstallation } from '../installation.js';

/** `postern backup`. It reads one snapshot of the database, so the gateway can keep running. */
export function backup(file: string): Promise<void> {
  return withInstallation({ ifNew: 'refuse' }, async ({ settings, keyFile }) => {
    await withDatabase(settings, async ({ manager }) => {
      const partitioned = await new PartitionsRepository(manager).listTables();
      await manager.transaction('REPEATABLE READ', (tx) => writeBackup(file, dumpDatabase(tx, partitioned)));
    });
    // These lines go to standard error, because standard output may carry the backup itself.
    console.error(`Wrote the backup to ${file === '-' ? 'standard output' : file}.`);
    console.error(
      `Restoring it needs ${keyFile ? `the key in ${keyFile.path}` : 'SECRET_KEY'}, which it does not hold.`,
    );
  });
}
