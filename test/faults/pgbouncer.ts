import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '../harness/index.js';

/**
 * A test's own PgBouncer. Unless `options` override them, it has its default settings: session mode, a pool of 20, and
 * no startup parameter ignored.
 */
export class PgBouncer {
  url = '';
  private readonly folder = mkdtempSync(join(tmpdir(), 'postern-pgbouncer-'));
  private child?: ChildProcess;

  async start(databaseUrl: string, options: Record<string, string> = {}) {
    const { port, username, password } = new URL(databaseUrl);
    const listenPort = await freePort();
    const [settings, users] = ['pgbouncer.ini', 'users.txt'].map((name) => join(this.folder, name));
    writeFileSync(users, `"${username}" "${decodeURIComponent(password)}"\n`);
    writeFileSync(
      settings,
      `[databases]\n* = host=127.0.0.1 port=${port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${listenPort}\n` +
        `unix_socket_dir =\nauth_type = scram-sha-256\nauth_file = ${users}\n` +
        Object.entries(options)
          .map(([name, value]) => `${name} = ${value}\n`)
          .join(''),
    );
    // PgBouncer refuses to run as root. Root runs it as `nobody`, who must be able to read the folder.
    chmodSync(this.folder, 0o755);
    const child = (this.child = spawn('pgbouncer', [
      ...(process.getuid?.() === 0 ? ['-u', 'nobody'] : []),
      settings,
    ]));
    await new Promise((resolve, reject) => {
      child.stderr.on('data', (chunk) => /process up/.test(String(chunk)) && resolve(undefined));
      child.once('error', () => reject(new Error('This suite needs pgbouncer on the PATH')));
      child.once('exit', (code) => reject(new Error(`pgbouncer exited with ${code}`)));
    });
    this.url = Object.assign(new URL(databaseUrl), { port: listenPort }).href;
    return this;
  }

  async stop() {
    if (this.child?.pid && this.child.kill('SIGKILL')) await once(this.child, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }
}
