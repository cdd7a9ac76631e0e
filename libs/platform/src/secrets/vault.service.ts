import { createHmac, randomBytes } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import { StartError } from '../errors/start-error.js';
import { InstallationRepository } from './installation.repository.js';
import { deriveKey, SecretCipher } from './secret-cipher.js';

/** Everything that is done under SECRET_KEY: sealing, keyed digests and signing keys. */
export class VaultService extends SecretCipher {
  private readonly digestKey: string;

  private constructor(
    private readonly secretKey: string,
    encryptedDigestKey: string,
  ) {
    super(secretKey);
    try {
      this.digestKey = this.open(encryptedDigestKey);
    } catch {
      throw new StartError("SECRET_KEY is not the key that this database's secrets are encrypted with");
    }
  }

  /** The first call ties the database to the key; a later one with another key is refused. */
  static async unlock(manager: EntityManager, secretKey: string): Promise<VaultService> {
    const candidate = new SecretCipher(secretKey).seal(randomBytes(32).toString('hex'));
    const stored = await new InstallationRepository(manager).findOrInsertDigestKey(candidate);
    return new VaultService(secretKey, stored);
  }

  /** An HMAC, for a secret so short that a plain hash of it could be guessed. */
  digest(secret: string): string {
    return createHmac('sha256', this.digestKey).update(secret).digest('hex');
  }

  /** A 256-bit key for short-lived signatures. It changes with SECRET_KEY. */
  signingKey(purpose: string): Buffer {
    return deriveKey(this.secretKey, `signing:${purpose}`);
  }
}
