/**
 * A backup is gzipped JSON, one entry a line: a header, then slices of tables' rows. The embedded PostgreSQL has
 * no pg_dump, and this form loads into any version of PostgreSQL. gzip's checksum shows a file that is cut short.
 */
import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync, renameSync, rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { constants, createGunzip, createGzip } from 'node:zlib';
import { describeError, StartError } from '#platform';

export const BACKUP_FORMAT = 'postern-backup-1';

export interface BackupHeader {
  readonly format: typeof BACKUP_FORMAT;
  readonly createdAt: string;
  /** The schema that the rows fit. */
  readonly migrations: string[];
}

export interface TableSlice {
  readonly table: string;
  /** In PostgreSQL's own notation for a row, which keeps every value exactly. */
  readonly rows: string[];
}

export type BackupEntry = BackupHeader | TableSlice;

export async function writeBackup(file: string, entries: AsyncIterable<BackupEntry>): Promise<void> {
  if (file !== '-' && existsSync(file)) throw new StartError(`${file} already exists. Name a new file.`);
  const draft = `${file}.${randomUUID()}`;
  const output = file === '-' ? process.stdout : createWriteStream(draft, { mode: 0o600, flush: true });
  try {
    await pipeline(toLines(entries), createGzip({ level: constants.Z_BEST_SPEED }), output);
    if (file !== '-') renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new StartError(`Cannot write the backup: ${describeError(error)}`);
  }
}

export async function* readBackup(file: string): AsyncGenerator<BackupEntry, void> {
  const input = createGunzip();
  // A failure on the way reaches the reader below, as an error of `input`.
  pipeline(file === '-' ? process.stdin : createReadStream(file), input).catch(() => undefined);
  try {
    for await (const line of createInterface({ input })) yield JSON.parse(line) as BackupEntry;
  } catch (error) {
    // JSON's own complaint would quote the data.
    const reason = error instanceof SyntaxError ? 'it holds something else' : describeError(error);
    throw new StartError(`${file} is not a whole Postern backup: ${reason}`);
  }
}

async function* toLines(entries: AsyncIterable<BackupEntry>): AsyncGenerator<string> {
  // Newer versions of readline also end a line at these two, which JSON leaves as they are.
  const escape = (separator: string): string => `\\u${separator.charCodeAt(0).toString(16)}`;
  for await (const entry of entries) yield `${JSON.stringify(entry).replace(/[\u2028\u2029]/g, escape)}\n`;
}
