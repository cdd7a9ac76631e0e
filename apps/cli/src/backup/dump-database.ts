import { StartError, type Tx } from '#platform';
import { type BackupEntry, BACKUP_FORMAT } from './backup-file.js';
import { hasSchema, tables, usePortableNotation } from './catalog.js';

const SLICE_ROWS = 2000;

/** Everything in the database, a slice at a time. The transaction must see one snapshot throughout. */
export async function* dumpDatabase(tx: Tx): AsyncGenerator<BackupEntry> {
  if (!(await hasSchema(tx))) throw new StartError('Postern has never run on this database.');
  await usePortableNotation(tx);
  const migrations = await tx.query<{ name: string }[]>('SELECT name FROM migrations ORDER BY id');
  yield {
    format: BACKUP_FORMAT,
    createdAt: new Date().toISOString(),
    migrations: migrations.map(({ name }) => name),
  };

  for (const table of (await tables(tx)).keys()) {
    await tx.query(`DECLARE slices NO SCROLL CURSOR FOR SELECT ROW(each.*)::text AS row FROM ${table} each`);
    for (;;) {
      const slice = await tx.query<{ row: string }[]>(`FETCH ${SLICE_ROWS} FROM slices`);
      if (slice.length === 0) break;
      yield { table, rows: slice.map(({ row }) => row) };
    }
    await tx.query('CLOSE slices');
  }
}
