import type { EntityManager } from 'typeorm';
import type { Settings } from '../config/settings.js';
import { ENCRYPTED_COLUMN_COMMENT } from '../database/columns.js';
import { withDatabase } from '../database/prepare-database.js';
import { SecretCipher } from './secret-cipher.js';
import { VaultService } from './vault.service.js';

/** Encrypts every sealed value again under a new key, in one transaction. Returns how many there were. */
export function changeSecretKey(settings: Settings, newKey: string): Promise<number> {
  return withDatabase(settings, ({ manager }) =>
    manager.transaction(async (tx) => {
      const vault = await VaultService.unlock(tx, settings.secretKey);
      const cipher = new SecretCipher(newKey);
      let count = 0;
      for (const { table, column } of await sealedColumns(tx)) {
        await tx.query(`LOCK TABLE ${table} IN EXCLUSIVE MODE`);
        const rows = await tx.query<{ sealed: string }[]>(
          `SELECT DISTINCT ${column} AS sealed FROM ${table} WHERE ${column} IS NOT NULL`,
        );
        await tx.query(
          `UPDATE ${table} SET ${column} = fresh FROM unnest($1::text[], $2::text[]) AS pair (stale, fresh)
           WHERE ${column} = stale`,
          [rows.map(({ sealed }) => sealed), rows.map(({ sealed }) => cipher.seal(vault.open(sealed)))],
        );
        count += rows.length;
      }
      return count;
    }),
  );
}

function sealedColumns(tx: EntityManager): Promise<{ table: string; column: string }[]> {
  return tx.query(
    `SELECT attrelid::regclass::text AS "table", quote_ident(attname) AS "column"
     FROM pg_description JOIN pg_attribute ON attrelid = objoid AND attnum = objsubid
     WHERE description = $1 AND pg_table_is_visible(attrelid)`,
    [ENCRYPTED_COLUMN_COMMENT],
  );
}
