import { randomBytes } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { StartError } from '#platform';
import { createPrivateFile, prepareDataDir, readIfPresent } from '../data-dir.js';

export const MIN_KEY_LENGTH = 32;

export const newSecretKey = (): string => randomBytes(32).toString('base64url');

/**
 * The file in DATA_DIR that holds the secret key when SECRET_KEY is not set. To change the key, the new one is
 * staged in a second file before the database is changed, and promoted afterwards. Whenever a crash comes, one of
 * the two files therefore holds the database's key.
 */
export class SecretKeyFile {
  readonly path: string;
  private readonly stagedPath: string;

  constructor(private readonly dataDir: string) {
    this.path = join(dataDir, 'secret.key');
    this.stagedPath = `${this.path}.next`;
  }

  /** Creates the file with a random key, unless it already exists. */
  generate(): void {
    prepareDataDir(this.dataDir);
    createPrivateFile(this.path, `${newSecretKey()}\n`);
  }

  read(): string {
    const key = readIfPresent(this.path).trim();
    if (key.length >= MIN_KEY_LENGTH) return key;
    throw new StartError(
      `${this.path} is missing or damaged. Put the key that encrypts the data there, or set it as SECRET_KEY.`,
    );
  }

  /**
   * Writes the new key beside the current one. It also keeps a copy of the current key, which the existing backups
   * still need, and returns the path of that copy.
   */
  stage(key: string): string {
    const retired = `${this.path}.until-${new Date().toISOString().replace(/[-:.]/g, '')}`;
    createPrivateFile(retired, `${this.read()}\n`);
    rmSync(this.stagedPath, { force: true });
    createPrivateFile(this.stagedPath, `${key}\n`);
    return retired;
  }

  readStaged(): string | undefined {
    return readIfPresent(this.stagedPath).trim() || undefined;
  }

  /** Makes the staged key the current one. */
  promote(): void {
    try {
      renameSync(this.stagedPath, this.path);
    } catch (error) {
      // Another process that started at the same time may have promoted it already.
      if (this.readStaged()) throw error;
    }
  }
}
