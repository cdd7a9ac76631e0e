import { type ChildProcess, spawn, spawnSync, type StdioOptions } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { SystemAccount } from './account.js';

/** The folder that holds PostgreSQL's programs, and the account to run them under (undefined for the current user). */
export interface PostgresRuntime {
  binaries: string;
  account: SystemAccount | undefined;
}

interface Invocation {
  program: 'initdb' | 'postgres' | 'pg_ctl';
  args: string[];
  cluster: string;
}

/** Returns what `postgres --version` prints. Throws if the account cannot run it. */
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
  // The unprivileged account may have no access to the cluster's parent folders. So root makes the cluster the
  // working directory, and /proc/self/cwd names it without passing through the parents.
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

/** Runs a PostgreSQL program to its end. If it fails, the error holds what it wrote to standard error. */
export async function runProgram(
  runtime: PostgresRuntime,
  invocation: Invocation,
  input?: string,
): Promise<void> {
  const child = spawnProgram(runtime, invocation, ['pipe', 'ignore', 'pipe']);
  let errorOutput = '';
  child.stderr?.on('data', (chunk: Buffer) => (errorOutput += chunk.toString()));
  // Ignore a broken pipe: if the program exits without reading its input, its exit code tells whether it failed.
  child.stdin?.on('error', () => undefined).end(input);
  await once(child, 'close');
  if (child.exitCode !== 0)
    throw new Error(`${invocation.program} failed (${errorOutput.trim().replace(/\s+/g, ' ')}).`);
}
