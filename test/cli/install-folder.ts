import { exec } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { BUILT_CLI, CLI, Client, eventually, freePort } from '../harness/index.js';
import { OpenApiValidator } from '../harness/openapi-validator.js';
import { TerminalProcess } from './terminal-process.js';

type Env = Record<string, string | undefined>;

const spec = new OpenApiValidator(JSON.parse(readFileSync(join(__dirname, '../../openapi.json'), 'utf8')));
const installs: InstallFolder[] = [];

afterAll(() => Promise.all(installs.map((install) => install.remove())));

/**
 * A temporary folder (mode 0700) in which a test runs `postern` as an operator would, with the embedded database unless
 * the settings name another. After the file's tests, its processes are killed and it is removed.
 */
export class InstallFolder {
  readonly folder = mkdtempSync(join(tmpdir(), 'postern-install-'));
  /** The command line that runs `postern`. With `account`, it runs as that user. */
  command = [process.execPath, CLI];
  account?: { uid: number; gid: number };
  private readonly terminals: TerminalProcess[] = [];

  constructor(public env: Env = {}) {
    installs.push(this);
  }

  /** Creates a folder whose settings name a new, empty database on the test run's PostgreSQL server. */
  static async external(env: Env = {}) {
    const url = new URL(process.env.TEST_DATABASE_URL!);
    const name = `install_${randomBytes(6).toString('hex')}`;
    await query(url.href, `CREATE DATABASE ${name} TEMPLATE template0`);
    url.pathname = name;
    return new InstallFolder({ DATABASE_URL: url.href, SECRET_KEY: randomBytes(24).toString('hex'), ...env });
  }

  /** Creates a folder in which `postern` is the build itself, and not the bundle that other tests run. */
  static unbundled() {
    return Object.assign(new InstallFolder(), { command: [process.execPath, BUILT_CLI] });
  }

  /** Resolves a path inside the DATA_DIR. */
  data(path: string) {
    return join(this.folder, '.postern', path);
  }

  get databaseIsRunning() {
    return existsSync(this.data('postgres/postmaster.pid'));
  }

  spawn(args: string[], env: Env = {}) {
    const options = { ...this.account, cwd: this.folder, env: { ...this.env, ...env } };
    const terminal = new TerminalProcess([...this.command, ...args], options);
    this.terminals.push(terminal);
    return terminal;
  }

  run(args: string[], env: Env = {}) {
    return this.spawn(args, env).ended();
  }

  /** Runs a command that must succeed, and returns its standard output. */
  async succeed(args: string[], env: Env = {}) {
    const ended = await this.run(args, env);
    expect(ended).toMatchObject({ code: 0, stderr: ended.code === 0 ? ended.stderr : '' });
    return ended.stdout;
  }

  /** Runs a command that must fail with no stack trace, and returns its error message. */
  async fail(args: string[], env: Env = {}) {
    const { code, stdout, stderr } = await this.run(args, env);
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).not.toMatch(/^\s+at /m);
    return stderr.trim();
  }

  async start(command = 'start', env: Env = {}) {
    return this.spawn([command], { PORT: String(await freePort()), ...env }).ready();
  }

  /** Runs SQL on the external database, or on the embedded one, which must be running. */
  query(sql: string, values: unknown[] = []) {
    const read = (path: string) => readFileSync(this.data(path), 'utf8').trim();
    const embedded = () =>
      `postgres://postern:${read('postgres/postern.password')}@127.0.0.1:${read('postgres.port')}/postern`;
    return query(this.env.DATABASE_URL ?? embedded(), sql, values);
  }

  async remove() {
    await Promise.all(this.terminals.map((terminal) => terminal.stop('SIGKILL')));
    await eventually(() => expect(this.databaseIsRunning).toBe(false));
    rmSync(this.folder, { recursive: true, force: true });
  }
}

async function query(connectionString: string, sql: string, values: unknown[] = []) {
  const client = new pg.Client({ connectionString });
  await client.connect();
  return (await client.query(sql, values).finally(() => client.end())).rows;
}

export const clientOf = ({ url }: TerminalProcess, key?: string) => new Client(url, spec, key);

/** Reads the admin key and the demo key from what a first start printed. */
export function printedKeys({ stdout, stderr }: TerminalProcess) {
  const [admin, demo] = [/Admin key.*: (\S+)/, /App key +(\S+)/].map(
    (line) => line.exec(stdout + stderr)?.[1],
  );
  return { admin, demo };
}

/** Runs the curl command that a first start printed, in a shell, and returns the message once it is delivered. */
export async function pasteCurlLine(gateway: TerminalProcess) {
  const [line] = /curl .*/.exec(gateway.stdout)!;
  const { stdout } = await promisify(exec)(line, { env: { PATH: process.env.PATH } });
  return clientOf(gateway, printedKeys(gateway).demo).reaches(JSON.parse(stdout).messageId, 'delivered');
}
