/**
 * An installation is one set of settings, the database that they name, and the key to that database's secrets. Every
 * command opens one through this file, which starts or joins the embedded database if DATABASE_URL is not set.
 */
import {
  describeError,
  detectTransactionPooler,
  type GivenSettings,
  loadSettings,
  prepareDatabase,
  type Settings,
  StartError,
} from '#platform';
import {
  type EmbeddedDatabase,
  hasEmbeddedDatabase,
  openEmbeddedDatabase,
  startEmbeddedDatabase,
} from './embedded/index.js';
import { readEnvironment } from './env-file.js';
import { isDatabaseKey, withSharedKeyLock } from './secret-key/key-lock.js';
import { SecretKeyFile } from './secret-key/secret-key-file.js';

export interface Installation {
  readonly settings: Settings;
  /** The file that holds the secret key. It is undefined if SECRET_KEY is set. */
  readonly keyFile: SecretKeyFile | undefined;
  /** The pid of the process that runs the embedded database, if this process has joined another's. */
  readonly databaseOwnerPid: number | undefined;
}

export interface InstallationOptions {
  /**
   * What to do if DATA_DIR holds no database yet: `create` it and generate a key, `refuse` to run, or create it only
   * if a key is already given (`need-key`), as a restore must.
   */
  readonly ifNew: 'create' | 'refuse' | 'need-key';
  /** If true, an embedded database that another process runs is refused rather than joined. */
  readonly mustOwnDatabase?: boolean;
}

/** Runs the work with complete settings and a running database. It neither migrates the database nor checks the key. */
export async function withInstallation(
  options: InstallationOptions,
  work: (installation: Installation) => Promise<void>,
): Promise<void> {
  const { installation, database } = await openInstallation(options).catch((error: unknown) => {
    throw error instanceof StartError ? error : new StartError(describeError(error));
  });
  try {
    await work(installation);
  } finally {
    await database.stop();
  }
}

/**
 * Like `withInstallation`, but it also migrates the database, and holds a lock that keeps the secret key from being
 * changed. `keyChanged` rejects if the key was changed anyway, while this process had lost its connection and the
 * lock.
 */
export function withReadyInstallation(
  options: InstallationOptions,
  work: (installation: Installation, keyChanged: Promise<never>) => Promise<void>,
): Promise<void> {
  return withInstallation(options, (installation) =>
    withSharedKeyLock(installation.settings, async (watch) => {
      await prepareDatabase(installation.settings);
      const settings = await loadCurrentKey(installation);
      await work({ ...installation, settings }, watch(settings.secretKey));
    }),
  );
}

/**
 * Returns the settings with the key file read again, since the key may have changed while this process waited for
 * the lock. It first completes a change of the key that was interrupted.
 */
export async function loadCurrentKey({ settings, keyFile }: Installation): Promise<Settings> {
  if (!keyFile) return settings;
  const staged = keyFile.readStaged();
  if (staged && (await isDatabaseKey(settings, staged))) keyFile.promote();
  return { ...settings, secretKey: keyFile.read() };
}

async function openInstallation(
  options: InstallationOptions,
): Promise<{ installation: Installation; database: EmbeddedDatabase }> {
  const given = loadSettings(readEnvironment(), (warning) => console.error(`Warning: ${warning}`));
  const keyFile = new SecretKeyFile(given.dataDir);
  const isNew = !given.databaseUrl && !hasEmbeddedDatabase(given.dataDir);
  if (isNew && options.ifNew === 'refuse') {
    throw new StartError(
      `There is no database in ${given.dataDir}. Run this in the gateway's folder, or set its DATA_DIR or DATABASE_URL.`,
    );
  }
  if (isNew && options.ifNew === 'create' && !given.secretKey) keyFile.generate();
  const secretKey = given.secretKey ?? keyFile.read();
  const { databaseUrl, databaseDirectUrl } = given;
  const behindTransactionPooler =
    databaseUrl !== undefined && (await detectTransactionPooler({ databaseUrl, databaseDirectUrl }));
  const database = await openDatabase(given, options);
  const settings = { ...given, secretKey, databaseUrl: database.url, behindTransactionPooler };
  return {
    installation: {
      settings,
      keyFile: given.secretKey ? undefined : keyFile,
      databaseOwnerPid: database.ownerPid,
    },
    database,
  };
}

async function openDatabase(
  given: GivenSettings,
  { mustOwnDatabase }: InstallationOptions,
): Promise<EmbeddedDatabase> {
  if (given.databaseUrl) return { url: given.databaseUrl, stop: () => Promise.resolve() };
  return mustOwnDatabase ? startEmbeddedDatabase(given.dataDir) : openEmbeddedDatabase(given.dataDir);
}
