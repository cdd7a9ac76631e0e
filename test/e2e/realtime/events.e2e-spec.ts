import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import pg from 'pg';
import {
  type Client,
  eventually,
  type PosternProcess,
  TEXT,
  useGateway,
  withoutUnsetNewFields,
} from '../../harness/index.js';
import { TestSocket } from './test-socket.js';

// The main process has no worker, so every status event in this file crosses processes.
const gateway = useGateway({}, 'api');
let other: PosternProcess;
beforeAll(async () => void (other = await gateway.spawn('start')));

async function reply(api: Client, body = 'Thanks!'): Promise<string> {
  return (await api.post('/v1/sandbox/inbound', { from: TEXT.to, to: TEXT.from, body }).expect(202)).body
    .messageId;
}

async function audiencesOf(tenantId: string) {
  return gateway.query('SELECT id FROM socket_audiences WHERE $1 = ANY (topics)', [tenantId]);
}

describe('events', () => {
  it.concurrent('come once each and in order, at every process', async () => {
    const { api, tenantId, appId } = await gateway.tenant();
    const sockets = await Promise.all([api, api.at(other)].map((each) => TestSocket.openAuthenticated(each)));
    const [sent, rejected] = [await api.send(), await api.send({ to: '+15551230001' })];
    const received = await reply(api);

    const common = { tenantId, timestamp: expect.any(String), rcMessageId: expect.any(String) };
    for (const socket of sockets) {
      await socket.waitForEvent(sent, 'delivered');
      expect(socket.eventsOf(sent).map(withoutUnsetNewFields)).toEqual(
        ['sent', 'delivered'].map((status) => ({
          type: 'sms_status',
          messageId: sent,
          appId,
          status,
          ...common,
        })),
      );
      expect((await socket.waitForEvent(rejected, 'failed')).error).toEqual(expect.any(String));
      expect(withoutUnsetNewFields(await socket.waitForEvent(received))).toEqual({
        type: 'sms_inbound',
        messageId: received,
        from: TEXT.to,
        to: TEXT.from,
        body: 'Thanks!',
        ...common,
      });
    }
  });

  it.concurrent('are not missed when a busy process causes them right after auth_ok', async () => {
    const busy = (await gateway.tenant()).api.at(other);
    let isDone = false;
    const traffic = (async () => {
      while (!isDone) await reply(busy);
    })();
    try {
      for (let round = 0; round < 5; round++) {
        const { api } = await gateway.tenant();
        const socket = await TestSocket.openAuthenticated(api);
        await socket.waitForEvent(await reply(api.at(other)));
      }
    } finally {
      isDone = true;
      await traffic;
    }
  });

  it.concurrent('stay within reach, which includes a sub-tenant made after the socket opened', async () => {
    const [parent, stranger] = [await gateway.tenant(), await gateway.tenant()];
    const manager = await gateway.admin.createKey({
      appId: parent.appId,
      scopes: ['sms:read', 'tenant:manage'],
    });
    const [own, subtree, platform] = await Promise.all(
      [parent.api, manager.api, gateway.admin].map((api) => TestSocket.openAuthenticated(api)),
    );
    const child = await gateway.tenant({ parentId: parent.tenantId });
    const ids = [await reply(stranger.api), await reply(child.api), await reply(parent.api)];

    await Promise.all([own, subtree, platform].map((socket) => socket.waitForEvent(ids[2])));
    const heardBy = (socket: TestSocket) => ids.map((id) => socket.eventsOf(id).length);
    expect([own, subtree, platform].map(heardBy)).toEqual([
      [0, 0, 1],
      [0, 1, 1],
      [1, 1, 1],
    ]);
    platform.ws.close();
  });

  it.concurrent('arrive whole when they are larger than a PostgreSQL notification', async () => {
    const { api } = await gateway.tenant();
    const socket = await TestSocket.openAuthenticated(api);
    const body = '\u0001'.repeat(1400) + '😀\n'.repeat(60);
    expect((await socket.waitForEvent(await reply(api.at(other), body))).body).toBe(body);
  });

  it('are published only while a socket listens for them', async () => {
    const [unheard, heard] = [await gateway.tenant(), await gateway.tenant()];
    (await TestSocket.openAuthenticated(unheard.api)).ws.close();
    await eventually(async () =>
      expect([await audiencesOf(unheard.tenantId), await audiencesOf('*')]).toEqual([[], []]),
    );
    await TestSocket.openAuthenticated(heard.api);

    const tap = new pg.Client(gateway.env.DATABASE_URL);
    let published = '';
    await tap.on('notification', ({ payload }) => (published += payload)).connect();
    try {
      await tap.query('LISTEN postern_events');
      const ids = [await reply(unheard.api), await reply(heard.api)];
      await eventually(() => expect(published).toContain(ids[1]));
      expect(published).not.toContain(ids[0]);
    } finally {
      await tap.end();
    }
  });
});

describe('the WebSocket server', () => {
  it('closes a socket that sends an oversized frame', async () => {
    const socket = await TestSocket.openAuthenticated((await gateway.tenant()).api);
    socket.ws.send('x'.repeat(5000));
    expect((await socket.closed).code).toBe(1009);
  });

  it('drops a client that does not read', async () => {
    const { api, tenantId } = await gateway.tenant();
    const socket = await TestSocket.openAuthenticated(api);
    socket.ws.pause();
    // This publishes events as the gateway would, but without storing the megabytes of messages that it takes to fill
    // the kernel's buffers.
    const flood = `SELECT pg_notify('postern_events', n || ' ' || $1) FROM generate_series(1, 200) AS n`;
    await eventually(async () => {
      await gateway.query(flood, [`${tenantId} ${JSON.stringify({ body: 'x'.repeat(7000) })}\n`]);
      expect(await audiencesOf(tenantId)).toEqual([]);
    });
    socket.ws.terminate();
  });

  it('limits the sockets that one address holds without authenticating', async () => {
    const { api } = await gateway.tenant();
    // A socket frees its place when its time to authenticate ends, so a try that was too slow is repeated.
    await eventually(async () => {
      const crowd = gateway.as();
      const sockets = await Promise.all(Array.from({ length: 257 }, () => TestSocket.open(crowd)));
      try {
        const first = await Promise.race(sockets.map((socket) => socket.closed.then(() => socket)));
        await first.expectRefusal('Too many sockets', 1013);
        await TestSocket.openAuthenticated(api);
      } finally {
        for (const { ws } of sockets) ws.terminate();
      }
    });
  });

  it('answers ordinary requests that offer an h2c upgrade, on one kept connection', async () => {
    const { apiKey } = await gateway.tenant();
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const headers = {
      'X-API-Key': apiKey,
      'Content-Type': 'application/json',
      Connection: 'Upgrade',
      Upgrade: 'h2c',
    };
    for (let count = 0; count < 15; count++) {
      const call = request(`${gateway.url}/v1/sms/send`, { method: 'POST', agent, headers });
      const [response] = await once(
        call.end(JSON.stringify({ ...TEXT, padding: 'x'.repeat(count * 6000) })),
        'response',
      );
      expect(await json(response)).toMatchObject({ status: 'queued' });
    }
    agent.destroy();
    expect(await gateway.readLog()).not.toContain('MaxListenersExceededWarning');
  });

  it('closes its sockets when its event feed from PostgreSQL breaks, and serves new ones afterwards', async () => {
    const { api } = await gateway.tenant();
    const socket = await TestSocket.openAuthenticated(api);
    await gateway.query(`
      SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND application_name = 'postern-session'`);
    expect(await socket.closed).toEqual({ code: 1013, reason: 'Events may have been missed' });
    const again = await TestSocket.openAuthenticated(api);
    await again.waitForEvent(await api.send(), 'delivered');
  });

  it('closes its sockets with 1001 when its process stops', async () => {
    const socket = await TestSocket.openAuthenticated((await gateway.tenant()).api.at(other));
    expect(await other.stop()).toBe(0);
    expect((await socket.closed).code).toBe(1001);
  });
});
