/** An installation is one set of settings, the database that they name, and the key to that database's secrets. */
import {
  describeError,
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
  /** Where the key is kept, unless SECRET_KEY gives it. */
  readonly keyFile: SecretKeyFile | undefined;
  /** The process whose embedded database this one has joined. */
  readonly databaseOwnerPid: number | undefined;
}

export interface InstallationOptions {
  /** What to do about a DATA_DIR that holds no database, or no key. */
  readonly ifNew: 'create' | 'refuse' | 'need-key';
  /** Refuse a DATA_DIR that another process runs the database of, rather than join it. */
  readonly mustOwnDatabase?: boolean;
}

/** Runs the work with complete settings and a database that is up, and touches nothing in it. */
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

/** The same, migrated, and with a key that nobody changes meanwhile. `keyChanged` rejects if somebody did after all. */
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

/** Finishes a change of the key that was cut short, and sees one that was made while this process waited. */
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
  const database = await openDatabase(given, options);
  const settings = { ...given, secretKey, databaseUrl: database.url };
  return {
    installation: {
      settings,
      keyFile: given.secretKey ? undefined : keyFile,
      databaseOwnerPid: database.ownerPid,
    },
    database,
  };
}

async function openDatabase(given: GivenSettings, { mustOwnDatabase }: InstallationOptions): Promise<EmbeddedDatabase> {
  if (given.databaseUrl) return { url: given.databaseUrl, stop: () => Promise.resolve() };
  return mustOwnDatabase ? startEmbeddedDatabase(given.dataDir) : openEmbeddedDatabase(given.dataDir);
}
