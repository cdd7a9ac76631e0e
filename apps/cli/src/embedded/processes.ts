import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';

// These functions check that a lock file's pid is still the process that wrote it. A pid alone proves nothing: after
// a crash or a reboot it may name a zombie or an unrelated process.

/** Returns the command line of a live process, or an empty string for any other pid. */
export function readCommandLine(pid: number): string {
  return process.platform === 'linux' ? readProcFile(pid, 'cmdline') : readPsColumn(pid, 'command');
}

/**
 * Returns the start time of a live process, in a form that is only good for comparing, or an empty string for any
 * other pid.
 */
export function readStartTime(pid: number): string {
  if (process.platform !== 'linux') return readPsColumn(pid, 'lstart');
  const [state, ...fields] = readProcFile(pid, 'stat')
    .replace(/^.*\) /s, '')
    .split(' ');
  return state === 'Z' ? '' : (fields[18] ?? '');
}

/**
 * Returns the folder's device and inode. They tell it from a copy, whose lock files still name the original's
 * processes.
 */
export function folderIdentity(folder: string): string {
  const { dev, ino } = statSync(folder, { bigint: true });
  return `${dev.toString(16)}-${ino.toString(16)}`;
}

function readProcFile(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

function readPsColumn(pid: number, column: string): string {
  const { status, stdout } = spawnSync('ps', ['-ww', '-o', `${column}=`, '-p', String(pid)], {
    encoding: 'utf8',
  });
  return status === 0 ? stdout.trim() : '';
}
