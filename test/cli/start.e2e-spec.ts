import { once } from 'node:events';
import { statSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { PostgresCluster } from '../../apps/cli/src/embedded/postgres-cluster.js';
import { eventually, freePort, HIGH_RATE_LIMIT, TEXT } from '../harness/index.js';
import { clientOf, pasteCurlLine, printedKeys, InstallFolder } from './install-folder.js';
import type { TerminalProcess } from './terminal-process.js';

describe('postern start, with no settings', () => {
  const install = InstallFolder.unbundled();
  let gateway: TerminalProcess;
  let keys: ReturnType<typeof printedKeys>;

  beforeAll(async () => {
    gateway = await install.start();
    keys = printedKeys(gateway);
    await install.query('UPDATE api_keys SET rate_limit = $1', [HIGH_RATE_LIMIT]);
  });

  /** Sends the headers of a request but not its body, and returns the function that completes the request. */
  async function sendHalf() {
    const headers = {
      Authorization: `Bearer ${keys.demo}`,
      'Content-Type': 'application/json',
      Expect: '100-continue',
    };
    const call = request(`${gateway.url}/v1/sms/send`, { method: 'POST', headers });
    await once(call, 'continue');
    return async () => {
      const [reply] = await once(call.end(JSON.stringify(TEXT)), 'response');
      expect(reply.statusCode).toBe(202);
      return ((await json(reply)) as { messageId: string }).messageId;
    };
  }

  it('prints the admin key once, and a curl command that works unchanged', async () => {
    expect(gateway.stdout.split(keys.admin!)).toHaveLength(2);
    await clientOf(gateway, keys.admin).get('/v1/tenants').expect(200);
    expect(await pasteCurlLine(gateway)).toMatchObject({ body: 'Hello from Postern' });
  });

  it('prints the addresses of the console and the API reference', () => {
    expect(gateway.stdout).toContain(`${gateway.url}/console\n`);
    expect(gateway.stdout).toContain(`${gateway.url}/docs\n`);
  });

  it('keeps its data and its key from other users', () => {
    expect(['.', 'secret.key'].map((path) => statSync(install.data(path)).mode & 0o777)).toEqual([
      0o700, 0o600,
    ]);
  });

  it('runs beside another instance, whose settings come from its .env', async () => {
    const other = new InstallFolder();
    const port = await freePort();
    writeFileSync(join(other.folder, '.env'), `PORT=${port}\nDATA_DIR=.postern\n`);
    const second = await other.spawn(['start']).ready();
    expect(second.url).toBe(`http://127.0.0.1:${port}`);
    await pasteCurlLine(second);
    await clientOf(second, keys.admin).get('/v1/tenants').expect(401);
    expect(await second.stop()).toBe(0);
  });

  it('refuses a second start on the same folder', async () => {
    expect(await install.fail(['start'])).toContain(
      `Another Postern (process ${gateway.child.pid}) is using`,
    );
  });

  it.each([
    ['SIGTERM', () => gateway.stop('SIGTERM')],
    ['Ctrl-C', () => gateway.ctrlC()],
  ])('on %s finishes the request in progress, logs it, and then stops the database', async (_, stop) => {
    const sendRest = await sendHalf();
    const exited = stop();
    await eventually(() => expect(fetch(`${gateway.url}/health`)).rejects.toThrow());
    const messageId = await sendRest();
    const ended = { code: await exited, databaseIsRunning: install.databaseIsRunning };
    const lastLine = gateway.stdout.trimEnd().split('\n').at(-1);
    // The tests that follow need a gateway, whatever this one finds.
    gateway = await install.start();

    expect(ended).toEqual({ code: 0, databaseIsRunning: false });
    expect(lastLine).toMatch(/\/v1\/sms\/send.*202/);
    await clientOf(gateway, keys.demo).reaches(messageId, 'delivered');
  });

  it('prints no key on a later start, and a link for the first operator while there is none', async () => {
    expect(gateway.stdout + gateway.stderr).not.toMatch(/sgw_|whsec_|curl/);
    const [, token] = /\/console\/setup\?token=(\S+)/.exec(gateway.stdout)!;
    const operator = { email: 'ops@example.com', name: 'Operator', password: 'a long first password' };
    await clientOf(gateway)
      .post('/api/auth/setup', { token, ...operator })
      .expect(201);
  });

  // The gateway goes on logging its recovery for some seconds, so this must follow the tests that read its last line.
  it('brings back its database when that dies', async () => {
    const serverPid = () => new PostgresCluster(install.data('.')).runningServer()!.pid;
    const killed = serverPid();
    process.kill(killed, 'SIGKILL');
    await eventually(() => expect(serverPid()).not.toBe(killed));
    const api = clientOf(gateway, keys.demo);
    await api.reaches(await eventually(() => api.send()), 'delivered');
  });

  it('starts again after kill -9, with the message that it had just accepted', async () => {
    const messageId = await clientOf(gateway, keys.demo).send();
    await gateway.stop('SIGKILL');
    gateway = await install.start();
    await clientOf(gateway, keys.demo).reaches(messageId, 'delivered');
  });

  it('prints no secret at all once there is an operator', () => {
    expect(gateway.stdout + gateway.stderr).not.toMatch(/sgw_|whsec_|token/);
  });
});

describe('postern api and postern worker, with no DATABASE_URL', () => {
  it('share one embedded database, and say which process owns it', async () => {
    const install = new InstallFolder();
    const [api, worker] = await Promise.all([install.start('api'), install.start('worker')]);
    await pasteCurlLine(api);
    const [guest, host] = api.stdout.includes('belongs to') ? [api, worker] : [worker, api];
    expect(guest.stdout).toContain(`The embedded database belongs to process ${host.child.pid}`);
    expect(await guest.stop()).toBe(0);
    expect(install.databaseIsRunning).toBe(true);
    expect(await host.stop()).toBe(0);
    expect(install.databaseIsRunning).toBe(false);
  });
});

describe('postern start, in production', () => {
  it('has no demo tenant, logs JSON, and keeps the admin key out of that log', async () => {
    const gateway = await (await InstallFolder.external({ NODE_ENV: 'production' })).start();
    const { admin } = await eventually(() => {
      expect(gateway.stderr).toContain('Admin key');
      return printedKeys(gateway);
    });
    const { body, headers } = await clientOf(gateway, admin).get('/v1/tenants').expect(200);
    expect(body.tenants).toMatchObject([{ name: 'Platform' }]);
    expect(await gateway.stop()).toBe(0);

    const lines = gateway.stdout.trimEnd().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ level: 'info', requestId: headers['x-request-id'] }),
    );
    expect(gateway.stdout).not.toContain(admin);
  });
});
