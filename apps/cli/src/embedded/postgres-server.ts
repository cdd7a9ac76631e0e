import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { readIfPresent } from '../data-dir.js';
import { findFreePort } from './find-free-port.js';
import type { PostgresCluster } from './postgres-cluster.js';
import { runProgram, type PostgresRuntime, spawnProgram } from './program.js';
import { serverArguments } from './server-settings.js';

const POLL_MS = 25;
const RETRY_MS = 500;
const START_ATTEMPTS = 4;

const hasExited = (child: ChildProcess): boolean => child.exitCode !== null || child.signalCode !== null;

/**
 * Runs the embedded PostgreSQL server as a child process. It restarts the server if it dies, and makes sure that the
 * server does not outlive this process.
 */
export class PostgresServer {
  private child?: ChildProcess;
  private stopping?: Promise<void>;

  constructor(
    private readonly cluster: PostgresCluster,
    private readonly runtime: PostgresRuntime,
  ) {}

  /**
   * Resolves with the port once the server accepts connections. The previous port is reused if it is free, so that
   * processes which had joined the previous server can reconnect.
   */
  async start(): Promise<number> {
    await this.shutDown();
    // Try several times: another program may take the port first, and the backends of a killed server need a moment
    // to exit.
    for (let attempt = 0; attempt < START_ATTEMPTS; attempt++) {
      const port = await findFreePort(Number(readIfPresent(this.cluster.portFile)) || 0);
      if (await this.launch(port)) {
        writeFileSync(this.cluster.portFile, `${port}\n`);
        return port;
      }
      await sleep(RETRY_MS);
    }
    const lastError = readIfPresent(this.cluster.logFile)
      .match(/(FATAL|PANIC): .*/g)
      ?.at(-1);
    throw new Error(`PostgreSQL stopped (${lastError ?? 'no reason given'}); see ${this.cluster.logFile}.`);
  }

  stop(): Promise<void> {
    return (this.stopping ??= this.shutDown());
  }

  /** Resolves with true once the server is ready, or with false if it exits first. */
  private async launch(port: number): Promise<boolean> {
    if (!this.cluster.runningServer()) rmSync(this.cluster.pidFile, { force: true });
    const log = openSync(this.cluster.logFile, 'a', 0o600);
    const args = serverArguments(this.cluster.name, port);
    const child = spawnProgram(this.runtime, { program: 'postgres', args, cluster: this.cluster.path }, [
      'ignore',
      log,
      log,
    ]);
    this.child = child;
    closeSync(log);
    await once(child, 'spawn');
    stopWithThisProcess(child);
    while (!hasExited(child)) {
      const server = this.cluster.runningServer();
      if (server?.ready && server.pid === child.pid) {
        child.once('exit', () => void this.restart(port));
        return true;
      }
      await sleep(POLL_MS);
    }
    return false;
  }

  /**
   * Restarts a server that died, for example at the hands of the out-of-memory killer. The server's log says why an
   * attempt failed.
   */
  private async restart(port: number): Promise<void> {
    while (!this.stopping && !(await this.launch(port).catch(() => false))) await sleep(RETRY_MS);
  }

  /** Stops this process's server, or one that a killed process left behind. */
  private async shutDown(): Promise<void> {
    const { child } = this;
    for (;;) {
      const pid = child && !hasExited(child) ? child.pid : this.cluster.runningServer()?.pid;
      if (pid === undefined) return;
      // pg_ctl is used because it can deliver the signal on Windows too. It fails if the server has just exited by
      // itself.
      const args = ['kill', 'INT', String(pid)];
      await runProgram(this.runtime, { program: 'pg_ctl', args, cluster: this.cluster.path }).catch(
        (error: unknown) => {
          if (this.cluster.runningServer()) throw error;
        },
      );
      await sleep(POLL_MS * 2);
    }
  }
}

/**
 * Starts a shell that waits on a pipe from this process and then stops the server. The pipe closes however this
 * process ends, even by kill -9.
 */
function stopWithThisProcess(server: ChildProcess): void {
  const watcher = spawn('/bin/sh', ['-c', `read _; kill -INT ${String(server.pid)}`], {
    cwd: '/',
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // On a machine with no shell, the next start stops the server that was left running.
  watcher.on('error', () => undefined);
  server.once('exit', () => watcher.kill('SIGKILL'));
}
