/**
 * A lock file makes one process the owner of DATA_DIR. It records the owner's pid, the owner's start time and the
 * folder's identity, so that neither a reused pid nor a copy of the folder passes for a live owner.
 */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createPrivateFile, readIfPresent } from '../data-dir.js';
import { folderIdentity, readStartTime } from './processes.js';

export class FolderInUseError extends Error {}

const lockFile = (folder: string): string => join(folder, 'postern.pid');

/** Returns the pid of the live process that owns the folder, if there is one. */
export function findFolderOwner(folder: string): number | undefined {
  const [pid, started, identity] = readIfPresent(lockFile(folder)).split('\n');
  const alive = started && started === readStartTime(Number(pid)) && identity === folderIdentity(folder);
  return alive ? Number(pid) : undefined;
}

/** Makes this process the folder's owner, taking over from a dead one. Returns the function that releases the lock. */
export function lockFolder(folder: string): () => void {
  const claim = [process.pid, readStartTime(process.pid), folderIdentity(folder), ''].join('\n');
  const remove = (): void => rmSync(lockFile(folder), { force: true });
  while (!createPrivateFile(lockFile(folder), claim)) {
    const owner = findFolderOwner(folder);
    if (owner !== undefined) {
      throw new FolderInUseError(
        `Another Postern (process ${owner}) is using ${folder}: stop it, or set another DATA_DIR.`,
      );
    }
    remove();
  }
  return () => {
    if (readIfPresent(lockFile(folder)) === claim) remove();
  };
}
