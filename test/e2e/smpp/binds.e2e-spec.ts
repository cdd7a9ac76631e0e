/** Several binds, backup hosts, one-way binds and client certificates, with the API and the worker in separate processes. */
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import smpp from 'smpp';
import { eventually, freePort, useGateway } from '../../harness/index.js';
import { selfSignedCertificate } from '../../simulators/self-signed-certificate.js';
import { PASSWORD, SmscSimulator, type Submit } from '../../simulators/smsc-simulator.js';
import { HANDSET, useSmppFixtures, waitForSessions } from './smpp-fixtures.js';

const gateway = useGateway({ EGRESS_ALLOW: '127.0.0.1/32' }, 'api');
const { addCarrier, connect, startSmsc, storeConfig } = useSmppFixtures(gateway);
beforeAll(() => gateway.spawn('worker'));

type Connected = Awaited<ReturnType<typeof connect>>;

/** Sends messages whose bodies all differ, and returns their ids. */
const sendMany = ({ api }: Connected, count: number, length = 0) =>
  Promise.all(
    Array.from({ length: count }, (_, index) => api.send({ body: `${index} `.padEnd(length, 'a') })),
  );

const waitForDelivered = ({ count }: Connected, total: number) =>
  eventually(async () => expect(await count('delivered')).toBe(total));

const countBySession = (submits: Submit[]) =>
  [...new Set(submits.map(({ session }) => session))].map(
    (session) => submits.filter((each) => each.session === session).length,
  );

/** Makes the simulator hold back its replies, until the returned function is called. */
function holdReplies(smsc: SmscSimulator) {
  let release!: () => void;
  const after = new Promise<void>((resolve) => (release = resolve));
  smsc.answer = () => ({ after });
  return release;
}

/** Holds a test's carrier only for as long as the test runs, since each uses database connections. */
const withCarrier =
  (config: object, check: (carrier: Connected) => Promise<void>, fields = {}) =>
  async () => {
    const carrier = await connect(config, fields);
    await check(carrier).finally(() => gateway.admin.delete(carrier.path));
  };

describe('several binds', () => {
  it.concurrent(
    'each fill a window of their own, and a connection test adds none',
    withCarrier({ binds: 3, window: 2 }, async (carrier) => {
      const { smsc, test } = carrier;
      await waitForSessions(smsc, 3);
      expect(await test()).toEqual({ ok: true });
      const release = holdReplies(smsc);
      await sendMany(carrier, 12);
      await eventually(async () => expect(await carrier.count('sending')).toBe(12));
      await eventually(() => expect(countBySession(smsc.submits)).toEqual([2, 2, 2]));
      release();
      await waitForDelivered(carrier, 12);
      expect([smsc.submits.length, smsc.binds.length]).toEqual([12, 3]);
    }),
  );

  it.concurrent(
    "keep a message's parts on one bind, and take a receipt on another before the reply",
    withCarrier({ binds: 3, window: 2 }, async (carrier) => {
      const { smsc } = carrier;
      await waitForSessions(smsc, 3);
      smsc.answer = () => ({ receiptFirst: true });
      await sendMany(carrier, 9, 400);
      await waitForDelivered(carrier, 9);
      const referenceOf = ({ pdu }: Submit) => pdu.short_message.udh[0][2];
      for (const reference of new Set(smsc.submits.map(referenceOf)))
        expect(countBySession(smsc.submits.filter((each) => referenceOf(each) === reference))).toEqual([3]);
      expect(countBySession(smsc.submits)).toHaveLength(3);
    }),
  );

  it.concurrent(
    'join the parts of an inbound message that come on all of them at once',
    withCarrier({ binds: 3 }, async ({ smsc, inbound }) => {
      await waitForSessions(smsc, 3);
      const sar = { ...HANDSET, sar_msg_ref_num: 7, sar_total_segments: 3 };
      const statuses = [...smsc.sessions.keys()].map((session, index) =>
        smsc.deliver(
          { ...sar, sar_segment_seqnum: index + 1, short_message: 'abc'[index] },
          'deliver_sm',
          session,
        ),
      );
      expect(await Promise.all(statuses)).toEqual([0, 0, 0]);
      expect(await inbound()).toMatchObject([{ body: 'abc' }]);
    }),
  );

  it.concurrent(
    'go on when one stalls and dies, and only what it held is sent again',
    withCarrier({ binds: 3, window: 2, replyTimeoutSeconds: 120 }, async (carrier) => {
      const { smsc, read } = carrier;
      await waitForSessions(smsc, 3);
      const [stalled] = smsc.sessions.keys();
      const windowsFull = eventually(() => expect(smsc.submits).toHaveLength(6));
      smsc.answer = (_, session) => ({ silent: session === stalled, after: windowsFull });
      await sendMany(carrier, 30);
      await waitForDelivered(carrier, 28);
      // While a repeat goes unanswered, nothing can mend the carrier's health, so a rest would still show.
      const release = holdReplies(smsc);
      smsc.maxSessions = 2;
      stalled.socket.resetAndDestroy();
      await eventually(() => expect(smsc.submits).toHaveLength(32));
      expect(await read()).toMatchObject({ health: 'healthy', restingUntil: null });
      release();
      smsc.maxSessions = 3;
      await waitForDelivered(carrier, 30);
      await waitForSessions(smsc, 3);
      const answered = smsc.submits.filter(({ session }) => session !== stalled);
      expect(new Set(answered.map(({ text }) => text)).size).toBe(30);
      expect(answered).toHaveLength(30);
    }),
  );

  it.concurrent(
    'pass a message to another bind when one says that it is not bound',
    withCarrier({ binds: 2 }, async ({ smsc, sendUntil, attempts }) => {
      await waitForSessions(smsc, 2);
      smsc.script.push({ status: smpp.ESME_RINVBNDSTS });
      expect(await attempts((await sendUntil('delivered')).messageId)).toEqual([]);
      expect(countBySession(smsc.submits)).toEqual([1, 1]);
    }),
  );

  it.concurrent('work with as many as the carrier allows, say so, and make the rest later', async () => {
    const smsc = Object.assign(await startSmsc(), { maxSessions: 3 });
    const { sendUntil, test, waitForCarrier } = await connect({ bind: 'pair', binds: 3 }, { smsc });
    const shortfall = 'Only 3 of 6 binds are up. The carrier refused the bind (ESME_RBINDFAIL)';
    await waitForCarrier({ health: 'healthy', restingUntil: null, lastError: shortfall });
    await sendUntil('delivered');
    expect(await test()).toEqual({ ok: true, warning: shortfall });
    smsc.maxSessions = Infinity;
    await eventually(async () => expect(await test()).toEqual({ ok: true }));
    expect([...smsc.sessions.values()].filter((command) => command === 'bind_receiver')).toHaveLength(3);
    expect(smsc.sessions.size).toBe(6);
  });

  it.concurrent(
    'offer a wrong password once, and not once for each bind or host',
    withCarrier(
      { binds: 4, password: 'wrong', backupHosts: ['127.0.0.1'] },
      async ({ smsc, waitForCarrier }) => {
        await waitForCarrier({ lastError: 'The carrier refused the bind (ESME_RINVPASWD)' });
        expect(smsc.binds).toHaveLength(1);
      },
    ),
  );

  it.concurrent(
    'share one throughput limit',
    withCarrier(
      { binds: 4 },
      async (carrier) => {
        await waitForSessions(carrier.smsc, 4);
        const startedAt = Date.now();
        await sendMany(carrier, 20);
        await waitForDelivered(carrier, 20);
        // Only a lower bound is checked, since a busy machine can make the submits later but never earlier.
        expect(carrier.smsc.submits[19].at - startedAt).toBeGreaterThanOrEqual(1900);
      },
      { segmentsPerSecond: 10 },
    ),
  );
});

describe('backup hosts', () => {
  it.concurrent('are tried in order while the main host is down, and left once it is back', async () => {
    const [port, deadPort, backup] = [await freePort(), await freePort(), await startSmsc()];
    const backupHosts = [{ host: '127.0.0.1', port: deadPort }, `127.0.0.1:${backup.config.port}`];
    const { api, sendUntil, test, attempts } = await connect(
      { port, binds: 2, backupHosts },
      { smsc: backup },
    );
    backup.script.push({ id: 'late', receipt: null });
    const { messageId } = await sendUntil('sent');
    expect(await attempts(messageId)).toEqual([]);
    expect(await test()).toEqual({ ok: true, warning: expect.stringMatching(/backup host.*ECONNREFUSED/) });

    const main = await startSmsc({ port });
    await waitForSessions(main, 2);
    expect(await backup.sendReceipt('late', 'DELIVRD')).toBe(0);
    await api.reaches(messageId, 'delivered');
    await eventually(async () => expect(await test()).toEqual({ ok: true }));
    await sendUntil('delivered');
    expect([main.submits.length, backup.submits.length]).toEqual([1, 1]);
    await eventually(() => expect(backup.unbinds).toBe(2));
  });

  it.concurrent('take over when the main host drops its binds and refuses new ones', async () => {
    const backup = await startSmsc();
    const { smsc, sendUntil } = await connect({ backupHosts: [`127.0.0.1:${backup.config.port}`] });
    await sendUntil('delivered');
    expect(backup.binds).toEqual([]);
    smsc.maxSessions = 0;
    smsc.reset();
    await waitForSessions(backup, 1);
    await sendUntil('delivered');
    expect(backup.submits).toHaveLength(1);
  });

  it.concurrent('take over when the main host never finishes the handshake', async () => {
    const silent = createServer((socket) => socket.on('error', () => undefined).resume());
    await once(silent.listen(0, '127.0.0.1'), 'listening');
    const tls = selfSignedCertificate();
    const backup = await startSmsc({ tls });
    const { port } = silent.address() as AddressInfo;
    const config = { port, tls: true, tlsCa: tls.cert, backupHosts: [`127.0.0.1:${backup.config.port}`] };
    const { sendUntil } = await connect(config, { smsc: backup });
    await sendUntil('delivered').finally(() => silent.close());
    expect(backup.submits).toHaveLength(1);
  });

  it.concurrent('take over when the main host keeps accepting binds and dropping them', async () => {
    const [smsc, backup] = [Object.assign(await startSmsc(), { dropsBinds: true }), await startSmsc()];
    const { sendUntil, test, path } = await connect(
      { backupHosts: [`127.0.0.1:${backup.config.port}`] },
      { smsc },
    );
    await waitForSessions(backup, 1);
    await sendUntil('delivered');
    expect(await test()).toEqual({ ok: true, warning: expect.stringMatching(/backup host.*bind was lost/) });
    expect([smsc.binds.length, backup.submits.length]).toEqual([3, 1]);
    await gateway.admin.delete(path);
  });

  it.concurrent('take over when the main host keeps leaving submits unanswered', async () => {
    const [smsc, backup] = [await startSmsc(), await startSmsc()];
    smsc.answer = () => ({ silent: true });
    const config = { replyTimeoutSeconds: 1, backupHosts: [`127.0.0.1:${backup.config.port}`] };
    const { api, path } = await connect(config, { smsc });
    await api.send();
    for (const count of [2, 3])
      await eventually(() => expect(smsc.submits.length).toBeGreaterThanOrEqual(count));
    await eventually(() => expect(backup.submits).not.toEqual([]));
    await gateway.admin.delete(path);
  });

  it.concurrent(
    'that refuse the login are asked once, and do not delay the return to the main host',
    async () => {
      const smsc = Object.assign(await startSmsc(), { maxSessions: 0 });
      const backup = Object.assign(await startSmsc(), { password: 'other' });
      const { waitForCarrier, path } = await connect(
        { backupHosts: [`127.0.0.1:${backup.config.port}`] },
        { smsc },
      );
      await eventually(() => expect(smsc.binds.length).toBeGreaterThan(2));
      await waitForCarrier({ lastError: expect.stringMatching(/ESME_RBINDFAIL.*ESME_RINVPASWD/) });
      smsc.maxSessions = 1;
      await waitForSessions(smsc, 1);
      expect(backup.binds).toHaveLength(1);
      await gateway.admin.delete(path);
    },
  );

  it.concurrent("make one account of two tenants' carriers, which then share a STOP", async () => {
    const [one, other] = [await startSmsc(), await startSmsc()];
    const first = await connect({ backupHosts: [`127.0.0.1:${other.config.port}`] }, { smsc: one });
    const second = await connect({ backupHosts: [`127.0.0.1:${one.config.port}`] }, { smsc: other });
    await waitForSessions(one, 1);
    await one.deliver({ ...HANDSET, short_message: 'STOP' });
    expect(await second.sendUntil('failed')).toMatchObject({ errorCode: 'opted_out' });
    for (const { path } of [first, second]) await gateway.admin.delete(path);
  });

  it.concurrent('need the password again when they change', async () => {
    const { path, change } = await connect({}, { isActive: false });
    await change({ config: { backupHosts: [], window: 4 } });
    const { body } = await gateway.admin.put(path, { config: { backupHosts: ['127.0.0.1'] } }).expect(400);
    expect(body.error).toBe('Changing config.backupHosts needs config.password again');
    await change({ config: { backupHosts: ['127.0.0.1'], password: PASSWORD } });
    await change({ config: { window: 5 } });
    await gateway.admin.put(path, { config: { backupHosts: [] } }).expect(400);
  });

  // Only Linux answers on all of 127.0.0.0/8.
  (process.platform === 'linux' ? it.concurrent : it.skip)(
    'pass the egress guard when saved and when connecting',
    async () => {
      const forbidden = await startSmsc({ host: '127.0.0.2' });
      const backupHosts = [`127.0.0.2:${forbidden.config.port}`];
      const { smsc, path, carrierId, read, test } = await connect({}, { isActive: false });
      const { body } = await gateway.admin
        .put(path, { config: { backupHosts, password: PASSWORD } })
        .expect(400);
      expect(body.error).toMatch(/config.backupHosts.*EGRESS_ALLOW/);

      smsc.maxSessions = 0;
      await storeConfig(carrierId, { ...(await read()).config, password: PASSWORD, backupHosts });
      expect(await test()).toEqual({ ok: false, error: expect.stringContaining('EGRESS_ALLOW') });
      expect(forbidden.binds).toEqual([]);
    },
  );
});

describe('a carrier that only sends or only receives', () => {
  it.concurrent('makes one bind, and the two share the receipts of their account', async () => {
    const { smsc, tenantId, carrierId, sendUntil, attempts, inbound } = await connect({
      bind: 'transmitter',
    });
    await addCarrier(tenantId, { type: 'smpp', priority: 1, config: { ...smsc.config, bind: 'receiver' } });
    await waitForSessions(smsc, 2);
    expect([...smsc.sessions.values()].sort()).toEqual(['bind_receiver', 'bind_transmitter']);
    smsc.script.push({}, { receiptFirst: true });
    expect(await sendUntil('delivered')).toMatchObject({ carrierId });
    expect(await attempts((await sendUntil('delivered')).messageId)).toEqual([]);
    expect(smsc.submits.map(({ status }) => status)).toEqual([0, 0]);
    await smsc.deliver({ ...HANDSET, short_message: 'Hi' });
    expect(await inbound()).toMatchObject([{ body: 'Hi' }]);
  });

  it.concurrent(
    'is no route for as long as it only receives',
    withCarrier({ bind: 'receiver' }, async ({ sendUntil, change }) => {
      expect(await sendUntil('failed')).toMatchObject({ errorCode: 'no_carrier' });
      await change({ config: { bind: 'transceiver' } });
      await sendUntil('delivered');
      await change({ config: { bind: 'receiver' } });
      expect(await sendUntil('failed')).toMatchObject({ errorCode: 'no_carrier' });
    }),
  );
});

it.concurrent(
  'shows a client certificate to a carrier that demands one, and never shows its key',
  async () => {
    const [server, client] = [selfSignedCertificate(), selfSignedCertificate()];
    const smsc = await startSmsc({
      tls: { ...server, ca: client.cert, requestCert: true, rejectUnauthorized: true },
    });
    const { sendUntil, test, change, read } = await connect({ tls: true, tlsCa: server.cert }, { smsc });
    expect(await test()).toMatchObject({ ok: false });
    expect(smsc.binds).toEqual([]);

    // A password input drops the line breaks of what is pasted into it.
    for (const tlsKey of [client.key, client.key.replaceAll('\n', ''), client.key.replaceAll('\n', ' ')]) {
      await change({ config: { tlsCert: client.cert, tlsKey } });
    }
    await sendUntil('delivered');
    const { config } = await read();
    expect(config).toMatchObject({ tlsCert: client.cert });
    expect(config).not.toHaveProperty('tlsKey');
  },
);
