import { changeSecretKey, prepareDatabase, StartError } from '#platform';
import { readEnvironment } from '../env-file.js';
import { withInstallation, loadCurrentKey } from '../installation.js';
import { isDatabaseKey, withExclusiveKeyLock } from '../secret-key/key-lock.js';
import { newSecretKey, MIN_KEY_LENGTH } from '../secret-key/secret-key-file.js';

const NEXT_STEP = 'Set SECRET_KEY to the new key in every process, and unset NEW_SECRET_KEY.';

/**
 * `postern change-secret-key`. It encrypts the stored secrets under a new key, and refuses while any Postern process
 * is running. It is safe to run again after an interruption.
 */
export function changeKey(): Promise<void> {
  return withInstallation({ ifNew: 'refuse' }, (installation) => {
    const { keyFile } = installation;
    const newKey = chooseNewKey(keyFile !== undefined);
    return withExclusiveKeyLock(installation.settings, async () => {
      await prepareDatabase(installation.settings);
      const settings = await loadCurrentKey(installation);
      // Try the old key first: a database that has no key yet adopts the first one that is tried on it.
      const opensWithOld = await isDatabaseKey(settings, settings.secretKey);
      if (newKey === settings.secretKey) throw new StartError('NEW_SECRET_KEY is the key already in use.');
      if (!keyFile && !opensWithOld && (await isDatabaseKey(settings, newKey))) {
        console.log(`The secrets are already encrypted under NEW_SECRET_KEY. ${NEXT_STEP}`);
        return;
      }
      const retired = keyFile?.stage(newKey);
      const count = await changeSecretKey(settings, newKey);
      keyFile?.promote();
      console.log(`Encrypted ${count} secrets under the new key.`);
      console.log(keyFile ? `It is in ${keyFile.path}.` : NEXT_STEP);
      console.log(`Backups made until now need the old key${retired ? `, which is in ${retired}` : ''}.`);
    });
  });
}

/**
 * Reads the new key from the environment, because other users of the machine can see a command line. If none is
 * given, a key is generated, but only where Postern keeps it in a file itself.
 */
function chooseNewKey(isKeptInFile: boolean): string {
  const given = readEnvironment().NEW_SECRET_KEY?.trim() ?? '';
  if (!given && isKeptInFile) return newSecretKey();
  if (given.length >= MIN_KEY_LENGTH && !/[\r\n]/.test(given)) return given;
  throw new StartError(
    `Set NEW_SECRET_KEY to the new key: ${MIN_KEY_LENGTH} characters or more, on one line.`,
  );
}
