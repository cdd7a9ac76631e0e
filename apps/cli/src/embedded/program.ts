import { type ChildProcess, spawn, spawnSync, type StdioOptions } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { SystemAccount } from './account.js';

export interface PostgresRuntime {
  binaries: string;
  account: SystemAccount | undefined;
}

interface Invocation {
  program: 'initdb' | 'postgres' | 'pg_ctl';
  args: string[];
  cluster: string;
}

/** What `postgres --version` prints. Throws if the account cannot run it. */
export function readServerVersion({ binaries, account }: PostgresRuntime): string {
  const options = { ...account, cwd: '/', encoding: 'utf8' } as const;
  const { error, status, stdout, stderr } = spawnSync(join(binaries, 'postgres'), ['--version'], options);
  if (status !== 0) throw error ?? new Error(stderr.trim());
  return stdout;
}

/** Starts a PostgreSQL program on a cluster, in a session of its own so that Ctrl-C does not reach it. */
export function spawnProgram(
  runtime: PostgresRuntime,
  invocation: Invocation,
  stdio: StdioOptions,
): ChildProcess {
  const { program, args, cluster } = invocation;
  // A borrowed account may be barred from the cluster's parents. Root enters the folder for it, and /proc
  // names that folder without passing through them.
  const PGDATA = runtime.account && process.platform === 'linux' ? '/proc/self/cwd' : cluster;
  return spawn(join(runtime.binaries, program), args, {
    ...runtime.account,
    cwd: cluster,
    env: { PGDATA, PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC' },
    detached: true,
    windowsHide: true,
    stdio,
  });
}

/** Runs a PostgreSQL program to its end, and throws its complaint if it fails. */
export async function runProgram(
  runtime: PostgresRuntime,
  invocation: Invocation,
  input?: string,
): Promise<void> {
  const child = spawnProgram(runtime, invocation, ['pipe', 'ignore', 'pipe']);
  let complaint = '';
  child.stderr?.on('data', (chunk: Buffer) => (complaint += chunk.toString()));
  // A program that exits without reading its input is judged by its exit code.
  child.stdin?.on('error', () => undefined).end(input);
  await once(child, 'close');
  if (child.exitCode !== 0)
    throw new Error(`${invocation.program} failed (${complaint.trim().replace(/\s+/g, ' ')}).`);
}
