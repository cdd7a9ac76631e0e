import type { Settings } from '../config/settings.js';
import { withDatabase } from '../database/with-database.js';
import { EncryptedColumnsRepository } from './encrypted-columns.repository.js';
import { SecretCipher } from './secret-cipher.js';
import { VaultService } from './vault.service.js';

/** Decrypts every stored secret and encrypts it under the new key, in one transaction. Returns how many there were. */
export function changeSecretKey(settings: Settings, newKey: string): Promise<number> {
  return withDatabase(settings, ({ manager }) =>
    manager.transaction(async (tx) => {
      const vault = await VaultService.unlock(tx, settings.secretKey);
      const cipher = new SecretCipher(newKey);
      const columns = new EncryptedColumnsRepository(tx);
      let count = 0;
      for (const column of await columns.findAll()) {
        const oldValues = await columns.lockAndReadValues(column);
        const newValues = oldValues.map((value) => cipher.encrypt(vault.decrypt(value)));
        await columns.replaceValues(column, oldValues, newValues);
        count += oldValues.length;
      }
      return count;
    }),
  );
}
