import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from './free-port.js';

/** A test's own Redis, run from the `redis-server` on PATH. Stopping it also wipes it, as a crash with no persistence would. */
export class RedisServer {
  url = '';
  private child?: ChildProcess;
  private folder?: string;

  get pid() {
    return this.child!.pid!;
  }

  /** Listens on a free port, or on the same one again after `stop`. */
  async start() {
    const port = this.url ? new URL(this.url).port : String(await freePort());
    this.url = `redis://127.0.0.1:${port}`;
    // Even with saving off, replication writes dump.rdb. A new folder for each start keeps it from being loaded again.
    this.folder = mkdtempSync(join(tmpdir(), 'postern-redis-'));
    const options = ['--port', port, '--bind', '127.0.0.1', '--save', '', '--dir', this.folder];
    const child = (this.child = spawn('redis-server', options));
    await new Promise((resolve, reject) => {
      child.stdout.on('data', (chunk) => /Ready to accept/.test(String(chunk)) && resolve(undefined));
      child.once('error', () => reject(new Error('This suite needs redis-server on the PATH')));
      child.once('exit', (code) => reject(new Error(`redis-server exited with ${code}`)));
    });
    return this;
  }

  async stop() {
    if (this.child?.pid && this.child.kill('SIGKILL')) await once(this.child, 'exit');
    this.child = undefined;
    if (this.folder) rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
