import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { PostgresCluster } from '../../apps/cli/src/embedded/postgres-cluster.js';
import { eventually, freePort } from '../harness/index.js';

/**
 * A PostgreSQL server that belongs to one test, which may therefore stop and crash it. It is the embedded one, run by
 * database-process.js.
 */
export class DatabaseServer {
  url = '';
  private readonly folder = mkdtempSync(join(tmpdir(), 'postern-faults-'));
  private child?: ChildProcess;

  /** The deadlocks in the server's own log, where neither a retry nor a crashed gateway can hide one. */
  get deadlocks() {
    return readFileSync(join(this.folder, 'postgres.log'), 'utf8').match(/.*deadlock detected/g) ?? [];
  }

  async start() {
    // The server keeps the port in this file. One of its own choice could be given to another program while it is down.
    if (!this.url) writeFileSync(new PostgresCluster(this.folder).portFile, String(await freePort()));
    const args = [join(__dirname, 'database-process.js'), this.folder];
    const child = (this.child = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] }));
    const [url] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit').then(() => [])]);
    if (!url) throw new Error('The database did not start');
    if (this.url) expect(String(url).trim()).toBe(this.url);
    this.url = String(url).trim();
    // The embedded server keeps errors out of its log, and `deadlocks` needs them.
    const client = new pg.Client(this.url);
    await client.connect();
    await client.query('ALTER ROLE CURRENT_USER SET log_min_messages = error').finally(() => client.end());
    return this;
  }

  async stop() {
    if (this.child?.exitCode !== null || this.child.signalCode) return;
    this.child.stdin!.end();
    await once(this.child, 'exit');
  }

  /**
   * Crashes the server, so that it writes no checkpoint, and waits until it has restarted and replayed its write-ahead
   * log.
   */
  async crash() {
    // `runningServer` gives a pid only if that process's command line names this very folder, so no other process can
    // be hit.
    const cluster = new PostgresCluster(this.folder);
    const { pid } = cluster.runningServer()!;
    process.kill(pid, 'SIGQUIT');
    await eventually(() => {
      const server = cluster.runningServer();
      expect(server?.ready && server.pid !== pid).toBe(true);
    });
  }

  async remove() {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
