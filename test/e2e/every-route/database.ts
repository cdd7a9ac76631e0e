import type { Gateway } from '../../harness/index.js';

/** Returns every row of every table, in every schema, as text. */
export async function dumpDatabase(gateway: Gateway): Promise<string> {
  const tables = await gateway.query(
    `SELECT format('%I.%I', schemaname, relname) AS name FROM pg_stat_user_tables`,
  );
  const selects = tables.map(({ name }) => `SELECT to_jsonb(stored)::text AS line FROM ${name} stored`);
  return (await gateway.query(selects.join(' UNION ALL '))).map(({ line }) => line).join('\n');
}

/** Gives one SELECT for each table, which hashes its rows. It leaves out `last_used_at`, as any request may change that. */
const CHECKSUM_SELECTS = `
  SELECT format('SELECT %L AS name, sum(hashtextextended(ROW(%s)::text, 0)) AS checksum FROM %I',
    table_name, string_agg(quote_ident(column_name), ', '), table_name) AS statement
  FROM information_schema.columns
  WHERE table_schema = 'public' AND column_name <> 'last_used_at' GROUP BY table_name`;

let checksumQuery: string | undefined;

async function readChecksums(gateway: Gateway): Promise<Record<string, string | null>> {
  checksumQuery ??= (await gateway.query(CHECKSUM_SELECTS))
    .map(({ statement }) => statement)
    .join(' UNION ALL ');
  return Object.fromEntries(
    (await gateway.query(checksumQuery)).map(({ name, checksum }) => [name, checksum]),
  );
}

/** Runs the work, and fails if it adds, changes or deletes a row. No worker may be running meanwhile. */
export async function expectNoRowToChange(gateway: Gateway, work: () => Promise<unknown>) {
  const before = await readChecksums(gateway);
  await work();
  const after = await readChecksums(gateway);
  const changed = Object.keys(after).filter((table) => after[table] !== before[table]);
  if (changed.length > 0) throw new Error(`It changed ${changed.join(', ')}`);
}
