/** The gateway behind PgBouncer in transaction mode, with and without DATABASE_DIRECT_URL. */
import pg from 'pg';
import { DatabaseSession } from '../../libs/platform/src/database/database-session.js';
import { detectTransactionPooler } from '../../libs/platform/src/database/transaction-pooler.js';
import { TestSocket } from '../e2e/realtime/test-socket.js';
import { createDatabase, eventually, Gateway, Receiver } from '../harness/index.js';
import { SmscSimulator } from '../simulators/smsc-simulator.js';
import { TwilioSimulator } from '../simulators/twilio-simulator.js';
import { PgBouncer } from './pgbouncer.js';

/** The pooler has fewer server connections than the gateway has clients, so they are sure to be shared. */
const POOL_SIZE = 8;
const SMALL_POOL = { default_pool_size: String(POOL_SIZE) };

const started: { stop(): Promise<unknown> }[] = [];
afterEach(async () => {
  for (const each of started.splice(0).reverse()) await each.stop();
});

function stopLater<Thing extends { stop(): Promise<unknown> }>(thing: Thing) {
  started.push(thing);
  return thing;
}

async function startPooler(databaseUrl: string, options: Record<string, string> = {}) {
  return (await stopLater(new PgBouncer()).start(databaseUrl, { pool_mode: 'transaction', ...options })).url;
}

async function connect(connectionString: string) {
  const client = new pg.Client({ connectionString }).on('error', () => undefined);
  stopLater({ stop: () => client.end() });
  await client.connect();
  return client;
}

/** Sends over an SMPP carrier and an HTTP one, and waits for the webhook of each message. */
async function expectTraffic(gateway: Gateway) {
  const smsc = stopLater(await SmscSimulator.start());
  const twilio = stopLater(await new TwilioSimulator().start());
  const receiver = stopLater(await new Receiver().start());
  const sendOver = async (type: string, config: object, status: string) => {
    const { tenantId, api } = await gateway.tenant({ sandbox: false });
    const { carrierId } = await gateway.carrier(tenantId, { type, config });
    await api.post('/v1/webhook-endpoints', { url: receiver.url, events: ['sms_status'] }).expect(201);
    const ids = await Promise.all(Array.from({ length: 10 }, () => api.send()));
    await eventually(() =>
      expect(receiver.requests.map(({ body }) => body)).toEqual(
        expect.arrayContaining(ids.map((messageId) => expect.objectContaining({ messageId, status }))),
      ),
    );
    const test = async () => (await gateway.admin.post(`/v1/carriers/${carrierId}/test`)).body;
    return { api, test };
  };
  const [overSmpp] = await Promise.all([
    sendOver('smpp', smsc.config, 'delivered'),
    sendOver('twilio', twilio.config, 'sent'),
  ]);
  return { smsc, ...overSmpp };
}

/** Stops the gateway, and then looks at every server connection of the pooler, by holding them all at once. */
async function expectNoSessionState(gateway: Gateway, pooledUrl: string) {
  for (const each of gateway.processes) expect(await each.stop()).toBe(0);
  expect(gateway.readOutput()).not.toMatch(/^\S+ error |prepared statement|does not exist/m);
  for (let held = 0; held < POOL_SIZE; held++) {
    const client = await connect(pooledUrl);
    await client.query('BEGIN');
    // Each transaction resets its isolation, though the source stays `session` on the connection that ran the migrations.
    const { rows } = await client.query(
      `SELECT name FROM pg_prepared_statements UNION ALL SELECT pg_listening_channels()
       UNION ALL SELECT locktype FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()
       UNION ALL SELECT name FROM pg_settings WHERE source = 'session' AND name NOT IN ('application_name', 'transaction_isolation')`,
    );
    expect(rows).toEqual([]);
  }
}

it('tells a pooler in transaction mode from a session, and refuses a direct URL that is unfit', async () => {
  const [direct, other] = await Promise.all([createDatabase(), createDatabase()]);
  const [pooled, rotating, session] = await Promise.all([
    startPooler(direct),
    startPooler(direct, { server_round_robin: '1' }),
    startPooler(direct, { pool_mode: 'session' }),
  ]);
  // Two transactions at once leave the rotating pooler with two server connections.
  const clients = await Promise.all([connect(rotating), connect(rotating)]);
  for (const statement of ['BEGIN', 'COMMIT']) for (const each of clients) await each.query(statement);
  const detect = (databaseUrl: string, databaseDirectUrl?: string) =>
    detectTransactionPooler({ databaseUrl, databaseDirectUrl });

  expect(await detect(direct)).toBe(false);
  expect(await detect(session)).toBe(false);
  expect(await detect(pooled)).toBe(true);
  expect(await detect(rotating)).toBe(true);
  expect(await detect(pooled, session)).toBe(true);
  await expect(detect(pooled, pooled)).rejects.toThrow('DATABASE_DIRECT_URL leads to a pooler');
  await expect(detect(pooled, other)).rejects.toThrow('DATABASE_DIRECT_URL leads to another database');
  await expect(detect(pooled, `${direct}_missing`)).rejects.toThrow(/Cannot connect .*DATABASE_DIRECT_URL/);
});

it("a lock with no session is exclusive, outlasts the server's timeouts, and spares vacuum", async () => {
  const direct = await createDatabase();
  const observer = await connect(direct);
  await observer.query(
    `ALTER DATABASE ${observer.database} SET idle_in_transaction_session_timeout = '1s';
     ALTER DATABASE ${observer.database} SET default_transaction_isolation = 'repeatable read'`,
  );
  const databaseUrl = await startPooler(direct);
  const [holder, rival] = [1, 2].map(() => {
    const session = new DatabaseSession({ databaseUrl, behindTransactionPooler: true } as never);
    stopLater({ stop: () => session.onApplicationShutdown() });
    return session;
  });
  const pinned = `FROM pg_stat_activity WHERE datname = current_database() AND state = 'idle in transaction'`;

  const [kept, released] = [await holder.tryLock("it's kept"), await holder.tryLock('released')];
  expect((await observer.query(`SELECT backend_xmin, backend_xid ${pinned}`)).rows).toEqual([
    { backend_xmin: null, backend_xid: null },
  ]);
  await released!.release();
  // The first heartbeat comes well after the database's own timeout would have ended the transaction.
  await eventually(async () =>
    expect((await observer.query(`SELECT ${pinned} AND query = 'SELECT 1'`)).rowCount).toBe(1),
  );
  expect(await rival.tryLock("it's kept")).toBeUndefined();
  expect(await rival.tryLock('released')).toBeDefined();

  // The holder leaves without unlocking, as a process that is killed does.
  await holder.onApplicationShutdown();
  await eventually(() => expect(kept!.lost.aborted).toBe(true));
  await eventually(async () => expect(await rival.tryLock("it's kept")).toBeDefined());
});

it('sends with no direct URL and api and worker apart, and refuses by name what needs one', async () => {
  const DATABASE_URL = await startPooler(await createDatabase(), SMALL_POOL);
  const gateway = await stopLater(new Gateway('postgres')).start({ DATABASE_URL }, 'api');
  await gateway.spawn('worker');
  const { api, smsc, test } = await expectTraffic(gateway);

  for (const { output } of gateway.processes)
    expect(output.match(/^Warning: .*DATABASE_DIRECT_URL is not set/gm)).toHaveLength(1);
  const socket = await TestSocket.openAndSend(api);
  expect(await socket.closed).toEqual({ code: 1008, reason: 'direct_database_url_required' });
  expect(socket.frames).toEqual([
    { type: 'auth_error', error: expect.stringContaining('DATABASE_DIRECT_URL') },
  ]);
  expect(await test()).toEqual({ ok: false, error: expect.stringContaining('DATABASE_DIRECT_URL') });
  expect(smsc.binds).toHaveLength(1);
  await expectNoSessionState(gateway, DATABASE_URL);
});

it('sends and streams events with a direct URL', async () => {
  const DATABASE_DIRECT_URL = await createDatabase();
  const DATABASE_URL = await startPooler(DATABASE_DIRECT_URL, SMALL_POOL);
  const gateway = await stopLater(new Gateway('postgres')).start({ DATABASE_URL, DATABASE_DIRECT_URL });
  const { api, smsc, test } = await expectTraffic(gateway);

  const socket = await TestSocket.openAuthenticated(api);
  await socket.waitForEvent(await api.send(), 'delivered');
  expect(await test()).toEqual({ ok: true });
  expect(smsc.binds).toHaveLength(1);
  expect(gateway.readOutput()).not.toContain('DATABASE_DIRECT_URL');
  await expectNoSessionState(gateway, DATABASE_URL);
});
