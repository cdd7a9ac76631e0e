/**
 * Reads and writes backup files. A backup is gzipped JSON with one entry on each line: a header, then slices of the
 * tables' rows. Postern has its own format because the embedded PostgreSQL comes without pg_dump, and because this
 * one loads into any version of PostgreSQL. gzip's checksum reveals a truncated file.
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
  /** The migrations that had run, which define the schema that the rows fit. */
  readonly migrations: string[];
  /** The time ranges of each partitioned table, in ms since the epoch. `from` is null for one with no start. */
  readonly partitions?: Record<string, { from: number | null; until: number }[]>;
}

export interface TableSlice {
  readonly table: string;
  /** Each row is in PostgreSQL's own text notation for a row, which keeps every value exactly. */
  readonly rows: string[];
}

export type BackupEntry = BackupHeader | TableSlice;

/** Writes to a temporary file and renames it, so that a failure leaves no partial backup. `-` means standard output. */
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
  // The rejection can be ignored, because the same failure reaches the loop below as an error of `input`.
  pipeline(file === '-' ? process.stdin : createReadStream(file), input).catch(() => undefined);
  try {
    for await (const line of createInterface({ input })) yield JSON.parse(line) as BackupEntry;
  } catch (error) {
    // The message of a JSON syntax error would quote the data, so it is not shown.
    const reason = error instanceof SyntaxError ? 'it holds something else' : describeError(error);
    throw new StartError(`${file} is not a whole Postern backup: ${reason}`);
  }
}

async function* toLines(entries: AsyncIterable<BackupEntry>): AsyncGenerator<string> {
  // Newer versions of readline also end a line at U+2028 and U+2029, which `JSON.stringify` does not escape.
  const escape = (separator: string): string => `\\u${separator.charCodeAt(0).toString(16)}`;
  for await (const entry of entries) yield `${JSON.stringify(entry).replace(/[\u2028\u2029]/g, escape)}\n`;
}
