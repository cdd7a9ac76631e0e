import { randomBytes } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { StartError } from '#platform';
import { createPrivateFile, prepareDataDir, readIfPresent } from '../data-dir.js';

export const MIN_KEY_LENGTH = 32;

export const newSecretKey = (): string => randomBytes(32).toString('base64url');

/**
 * The key of an installation that sets no SECRET_KEY. A new key is staged on disk before the database is
 * changed and promoted after, so that wherever a crash falls, one of the two files opens the database.
 */
export class SecretKeyFile {
  readonly path: string;
  private readonly stagedPath: string;

  constructor(private readonly dataDir: string) {
    this.path = join(dataDir, 'secret.key');
    this.stagedPath = `${this.path}.next`;
  }

  /** Leaves a key that is already there. */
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

  /** Returns the path of a copy of the present key, which the backups made so far will still need. */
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

  promote(): void {
    try {
      renameSync(this.stagedPath, this.path);
    } catch (error) {
      // Another process that started at the same time may have done it.
      if (this.readStaged()) throw error;
    }
  }
}
