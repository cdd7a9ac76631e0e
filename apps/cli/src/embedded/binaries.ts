import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import type { SystemAccount } from './account.js';
import { packagedBinaries } from './packaged-binaries.js';
import { readServerVersion } from './program.js';

/** Builds of one major version share a storage format, so any of them can open a cluster that another created. */
const MAJOR = 18;
const DEBIAN_FOLDER = `/usr/lib/postgresql/${MAJOR}/bin`;

/** Returns a folder of PostgreSQL programs: the machine's own if it has the right version, or else the npm package's. */
export function locateBinaries(dataDir: string, account: SystemAccount | undefined): string {
  const onPath = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  const own = [...onPath, DEBIAN_FOLDER].find((folder) => isSuitable(folder, account));
  return own ?? packagedBinaries(dataDir, account);
}

function isSuitable(binaries: string, account: SystemAccount | undefined): boolean {
  if (!['postgres', 'initdb', 'pg_ctl'].every((program) => existsSync(join(binaries, program)))) return false;
  try {
    return readServerVersion({ binaries, account }).includes(`(PostgreSQL) ${MAJOR}.`);
  } catch {
    return false;
  }
}
