import { prepareDatabase, StartError } from '#platform';
import { readBackup } from '../backup/backup-file.js';
import { loadBackup } from '../backup/load-backup.js';
import { withInstallation } from '../installation.js';
import { canDecrypt, withExclusiveKeyLock } from '../secret-key/key-lock.js';

/**
 * `postern restore`. The backup is loaded in one transaction, so a failed restore leaves the database empty and
 * ready for another try. Newer migrations run afterwards.
 */
export function restore(file: string): Promise<void> {
  return withInstallation({ ifNew: 'need-key' }, ({ settings }) =>
    withExclusiveKeyLock(settings, async (runner) => {
      const { rows, skipped, createdAt } = await runner.manager.transaction(async (tx) => {
        const loaded = await loadBackup(runner, readBackup(file));
        if (await canDecrypt(tx, settings.secretKey)) return loaded;
        throw new StartError("SECRET_KEY is not the key that this backup's secrets are encrypted with.");
      });
      await prepareDatabase(settings);
      for (const table of skipped) console.log(`Left out the table ${table}, which is not Postern's.`);
      console.log(`Restored ${rows} rows, as of ${createdAt}.`);
    }),
  );
}
