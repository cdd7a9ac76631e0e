import { createHmac, randomBytes } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import { StartError } from '../errors/start-error.js';
import { InstallationRepository } from './installation.repository.js';
import { deriveKey, SecretCipher } from './secret-cipher.js';

/**
 * Does everything that depends on SECRET_KEY: it encrypts the secrets that Postern must use again (such as a
 * carrier's password), makes keyed digests, and derives signing keys. `PlatformModule` builds it with `unlock`, so a
 * process with the wrong key does not start.
 */
export class VaultService extends SecretCipher {
  private readonly digestKey: string;

  private constructor(
    private readonly secretKey: string,
    encryptedDigestKey: string,
  ) {
    super(secretKey);
    try {
      this.digestKey = this.decrypt(encryptedDigestKey);
    } catch {
      throw new StartError("SECRET_KEY is not the key that this database's secrets are encrypted with");
    }
  }

  /**
   * Builds the vault. The first call on a database ties it to the key, and a later call with another key throws a
   * `StartError`.
   */
  static async unlock(manager: EntityManager, secretKey: string): Promise<VaultService> {
    const candidate = new SecretCipher(secretKey).encrypt(randomBytes(32).toString('hex'));
    const stored = await new InstallationRepository(manager).findOrInsertDigestKey(candidate);
    return new VaultService(secretKey, stored);
  }

  /** Returns an HMAC of a secret that is so short that its plain hash could be reversed by guessing. */
  digest(secret: string): string {
    return createHmac('sha256', this.digestKey).update(secret).digest('hex');
  }

  /** Derives a 256-bit key for signatures. It changes with SECRET_KEY, so use it only for short-lived ones. */
  signingKey(purpose: string): Buffer {
    return deriveKey(this.secretKey, `signing:${purpose}`);
  }
}
