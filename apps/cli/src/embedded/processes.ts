import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';

// A pid alone proves nothing: after a crash or a reboot it may name a zombie or an unrelated process.

/** The command line of a live process. Empty for any other pid. */
export function readCommandLine(pid: number): string {
  return process.platform === 'linux' ? readProcFile(pid, 'cmdline') : readPsColumn(pid, 'command');
}

/** When a live process started, in a form fit only for comparing. Empty for any other pid. */
export function readStartTime(pid: number): string {
  if (process.platform !== 'linux') return readPsColumn(pid, 'lstart');
  const [state, ...fields] = readProcFile(pid, 'stat')
    .replace(/^.*\) /s, '')
    .split(' ');
  return state === 'Z' ? '' : (fields[18] ?? '');
}

/** Tells a folder from a copy of it, whose lock files still name the original's processes. */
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
