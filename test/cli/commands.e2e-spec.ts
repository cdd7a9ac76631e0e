import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { BUILT_CLI } from '../harness/index.js';
import { clientOf, printedKeys, InstallFolder } from './install-folder.js';
import type { TerminalProcess } from './terminal-process.js';

describe('postern --help and --version', () => {
  const install = InstallFolder.unbundled();

  it('lists each command, and docs/operations.md describes each', async () => {
    const explained = [
      ...(await install.succeed(['--help'])).matchAll(/^ {2}([a-z][a-z-]+)(?: \S+)? {2,}\w/gm),
    ];
    const commands = explained.map(([, name]) => name).filter((name) => name !== 'help');
    expect(commands).toEqual(expect.arrayContaining(['start', 'api', 'worker', 'migrate', 'admin-key']));
    const manual = readFileSync(join(__dirname, '../../docs/operations.md'), 'utf8');
    expect(commands.filter((name) => !manual.includes(`| \`postern ${name}`))).toEqual([]);
  });

  it('loads no part of the gateway', async () => {
    const { stdout, stderr } = await install.run(['--version'], { NODE_DEBUG: 'esm' });
    expect(stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
    expect(stderr).toContain('commander');
    expect(stderr).not.toMatch(/@nestjs|typeorm/);
  });

  it('names an unknown command', async () => {
    expect(await install.fail(['strat'])).toMatch(/unknown command 'strat'[^]*start/);
  });
});

describe('the build', () => {
  // A bundler accepts some imports that Node refuses, such as a name that a CommonJS package exports only at run time.
  it('has no command that Node cannot load', async () => {
    const cwd = join(BUILT_CLI, '../commands');
    const commands = readdirSync(cwd).filter((file) => file.endsWith('.js'));
    expect(commands).toContain('backup.js');
    const script = commands.map((file) => `await import('./${file}');`).join('');
    const run = promisify(execFile)(process.execPath, ['--input-type=module', '--eval', script], { cwd });
    await expect(run).resolves.toEqual({ stdout: '', stderr: '' });
  });
});

describe('postern migrate', () => {
  it('migrates once, however many run together', async () => {
    const install = await InstallFolder.external();
    const outputs = await Promise.all([install.succeed(['migrate']), install.succeed(['migrate'])]);
    expect(outputs.filter((output) => output.startsWith('Ran '))).toHaveLength(1);
    expect(await install.query('SELECT FROM messages')).toEqual([]);
  });
});

describe('restoring access from the shell, on the embedded database', () => {
  const install = new InstallFolder();
  let gateway: TerminalProcess;
  beforeAll(async () => void (gateway = await install.start()));

  const newAdmin = async () => clientOf(gateway, (await install.succeed(['admin-key'])).trim());
  const countTenants = async () => (await install.query('SELECT FROM tenants')).length;

  it('gives a full admin key while the gateway runs, with no new tenant, and records it', async () => {
    const before = await countTenants();
    await install.query(
      `UPDATE api_keys SET scopes = '{sms:read}', allowed_ips = '{192.0.2.1}', expires_at = now()`,
    );
    await clientOf(gateway, printedKeys(gateway).admin).get('/v1/tenants').expect(401);

    const admin = await newAdmin();
    const { body } = await admin.get('/v1/audit?limit=1').expect(200);
    expect(JSON.stringify(body)).toMatch(/key\.create.*From the shell/);
    expect(await countTenants()).toBe(before);
  });

  it('makes one new admin app when the old one is switched off', async () => {
    const before = await countTenants();
    await install.query(`UPDATE apps SET is_active = false WHERE role = 'admin'`);
    const admins = [await newAdmin(), await newAdmin()];
    for (const admin of admins) await admin.get('/v1/tenants').expect(200);
    expect(await countTenants()).toBe(before + 1);
  });

  it('prints a link that lets an operator in with a new password', async () => {
    const login = { email: 'ops@example.com', password: 'a long new password' };
    const link = new URL(await install.succeed(['operator', login.email]));
    const anyone = clientOf(gateway);
    await anyone
      .post('/api/auth/set-password', { ...login, token: link.searchParams.get('token') })
      .expect(200);
    const { body } = await anyone.post('/api/auth/login', login).expect(200);
    await clientOf(gateway, body.data.token).post('/v1/tenants', { name: 'Made by an operator' }).expect(201);

    await install.succeed(['operator', login.email]);
    await anyone.post('/api/auth/login', login).expect(401);
    await clientOf(gateway, body.data.token).get('/v1/me').expect(401);
  });

  it('refuses a folder with no database, rather than give a key to a new one', async () => {
    const elsewhere = new InstallFolder();
    expect(await elsewhere.fail(['admin-key'])).toMatch(/^There is no database in /);
    expect(readdirSync(elsewhere.folder)).toEqual([]);
  });
});
