/** The gateway as the SMPP client of a carrier. */
import { eventually, freePort, TEXT, useGateway } from '../../harness/index.js';
import { selfSignedCertificate } from '../../simulators/self-signed-certificate.js';
import { PASSWORD, SmscSimulator } from '../../simulators/smsc-simulator.js';

const THROTTLED = 0x58;
const HANDSET = { source_addr: '15551234567', destination_addr: '15550001111' };

const gateway = useGateway();
const simulators: SmscSimulator[] = [];
afterAll(() => Promise.all(simulators.map((each) => each.stop())));

async function simulator(options = {}) {
  const started = await SmscSimulator.start(options);
  simulators.push(started);
  return started;
}

/**
 * Wraps a test, and gives it a tenant whose only carrier is an SMSC simulator of its own. The carrier is deleted
 * afterwards, which frees its connections.
 */
function withCarrier(
  check: (context: Awaited<ReturnType<typeof connect>>) => Promise<void>,
  settings: Parameters<typeof connect>[0] = {},
) {
  return async () => {
    const context = await connect(settings);
    await check(context).finally(() => gateway.admin.delete(context.path));
  };
}

async function connect({
  config = {},
  tls = undefined,
  ...fields
}: Record<string, object | number | string>) {
  const smsc = await simulator({ tls });
  const { api, tenantId } = await gateway.tenant({ sandbox: false });
  const { carrierId } = await gateway.carrier(tenantId, {
    type: 'smpp',
    ...fields,
    config: { ...smsc.config, ...(config as object) },
  });
  const path = `/v1/carriers/${carrierId}`;
  return {
    smsc,
    api,
    tenantId,
    carrierId,
    path,
    bound: (count = 1) => eventually(() => expect(smsc.sessions.size).toBe(count)),
    test: async () => (await gateway.admin.post(`${path}/test`).expect(200)).body,
    waitForCarrier: (fields: object) =>
      eventually(async () => expect((await api.get(path)).body).toMatchObject(fields)),
    inbound: async () =>
      (await api.get('/v1/sms/messages?direction=inbound')).body.messages.map(({ body }) => body),
    steps: async (id: string) => (await api.timeline(id)).map(({ type }) => type),
  };
}

const part = (reference: number, total: number, sequence: number, hex: string) => ({
  ...HANDSET,
  esm_class: 0x40,
  data_coding: 8,
  short_message: Buffer.concat([Buffer.from([5, 0, 3, reference, total, sequence]), Buffer.from(hex, 'hex')]),
});

describe('sending', () => {
  it.concurrent(
    'delivers a message that was sent before the first bind, with no failed attempt',
    withCarrier(async ({ smsc, api, steps }) => {
      const id = await api.send({ body: 'Price: 5€ @home' });
      expect(await api.reaches(id, 'delivered')).toMatchObject({ rcMessageId: 'a1' });
      expect(await steps(id)).not.toContain('attempt');
      expect(smsc.binds).toMatchObject([{ command: 'bind_transceiver', interface_version: 0x34 }]);
      expect(smsc.submits).toMatchObject([
        {
          text: 'Price: 5€ @home',
          pdu: { destination_addr: '15551234567', dest_addr_ton: 1, data_coding: 0 },
        },
      ]);
    }),
  );

  it.concurrent(
    'matches receipts that write the id in another base, beyond 53 bits',
    withCarrier(
      async ({ smsc, api }) => {
        smsc.script.push(
          { id: '39f99dd5', receiptId: '0972660181' },
          { id: '812FC7470000001B', receiptId: '9308878062554710043' },
        );
        await api.reaches(await api.send(), 'delivered');
        await api.reaches(await api.send(), 'delivered');
      },
      { config: { receiptIds: 'hex-to-decimal' } },
    ),
  );

  it.concurrent(
    'keeps a receipt that comes before the reply, reads one in parameters, and waits out ACCEPTD',
    withCarrier(async ({ smsc, api }) => {
      smsc.script.push({ receiptFirst: true }, { id: 'late', receipt: null });
      await api.reaches(await api.send(), 'delivered');
      const id = await api.send();
      await api.reaches(id, 'sent');
      expect(await smsc.sendReceipt('late', 'ACCEPTD')).toBe(0);
      await api.reaches(id, 'sent');
      await smsc.deliver({ esm_class: 4, receipted_message_id: 'LATE', message_state: 5 });
      expect(await api.reaches(id, 'failed')).toMatchObject({ errorCode: 'UNDELIV' });
    }),
  );

  it.concurrent(
    'delivers a message only once after it was throttled twice',
    withCarrier(async ({ smsc, api, steps }) => {
      smsc.script.push({ status: THROTTLED }, { status: THROTTLED });
      const id = await api.send();
      await api.reaches(id, 'delivered');
      expect(smsc.submits.map(({ status }) => status)).toEqual([THROTTLED, THROTTLED, 0]);
      expect((await steps(id)).filter((type) => ['delivered', 'failed'].includes(type))).toEqual([
        'delivered',
      ]);
    }),
  );

  it.concurrent(
    'repeats only the part that was throttled or went unanswered',
    withCarrier(
      async ({ smsc, api }) => {
        smsc.script.push({}, { status: THROTTLED }, {}, { silent: true });
        await api.reaches(await api.send({ body: 'a'.repeat(400) }), 'delivered');
        const headers = smsc.submits.map(({ pdu }) => [...pdu.short_message.udh[0].subarray(2)]);
        expect(headers).toEqual([1, 2, 2, 3, 3].map((sequence) => [headers[0][0], 3, sequence]));
      },
      { config: { replyTimeoutSeconds: 6 } },
    ),
  );

  it.concurrent(
    'counts its throughput limit in segments',
    withCarrier(
      async ({ smsc, api }) => {
        const startedAt = Date.now();
        const ids = await Promise.all(Array.from({ length: 10 }, () => api.send({ body: 'a'.repeat(400) })));
        for (const id of ids) await api.reaches(id, 'delivered');
        expect(smsc.submits).toHaveLength(30);
        // Only a lower bound is checked, since a busy machine can make the submits later but never earlier.
        smsc.submits.forEach(({ at }, index) =>
          expect(at - startedAt).toBeGreaterThanOrEqual(index * 100 - 20),
        );
      },
      { segmentsPerSecond: 10 },
    ),
  );

  it.concurrent(
    'fills the window and does not exceed it',
    withCarrier(
      async ({ smsc, api, test }) => {
        let release;
        const after = new Promise((resolve) => (release = resolve));
        smsc.answer = () => ({ after });
        await test();
        const ids = await Promise.all(Array.from({ length: 8 }, () => api.send()));
        for (const id of ids) await api.reaches(id, 'sending');
        await eventually(() => expect(smsc.submits).toHaveLength(3));
        release();
        for (const id of ids) await api.reaches(id, 'delivered');
        expect(smsc.submits).toHaveLength(8);
      },
      { config: { window: 3 } },
    ),
  );

  it.concurrent(
    'splits a long Unicode body into segments between characters',
    withCarrier(async ({ smsc, api }) => {
      const emoji = `${'a'.repeat(66)}😀${'a'.repeat(66)}`;
      for (const body of ['я'.repeat(100), emoji]) await api.reaches(await api.send({ body }), 'delivered');
      expect(smsc.submits.map(({ text }) => text)).toEqual([
        'я'.repeat(67),
        'я'.repeat(33),
        'a'.repeat(66),
        `😀${'a'.repeat(65)}`,
        'a',
      ]);
    }),
  );

  it.concurrent(
    'fails a message at once when the carrier answers with a permanent error',
    withCarrier(async ({ smsc, api }) => {
      smsc.script.push({ status: 0x0b });
      expect(await api.reaches(await api.send(), 'failed')).toMatchObject({ errorCode: 'ESME_RINVDSTADR' });
      expect(smsc.submits).toHaveLength(1);
    }),
  );
});

describe('receiving', () => {
  it.concurrent(
    'has stored a message by the time it is acknowledged, whether it came by UDH, SAR or message_payload',
    withCarrier(async ({ smsc, bound, inbound }) => {
      await bound();
      const sar = { ...HANDSET, sar_msg_ref_num: 700, sar_total_segments: 2 };
      const statuses = [
        await smsc.deliver({ ...HANDSET, short_message: 'id:a1 stat:DELIVRD' }),
        await smsc.deliver(part(9, 2, 2, 'de000062')),
        await smsc.deliver(part(9, 2, 2, 'de000062')),
        await smsc.deliver(part(9, 2, 1, '0061d83d')),
        await smsc.deliver({ ...sar, sar_segment_seqnum: 1, short_message: 'one, ' }),
        await smsc.deliver({ ...sar, sar_segment_seqnum: 2, short_message: 'two' }),
        await smsc.deliver(
          { ...HANDSET, data_coding: 3, message_payload: Buffer.from('b'.repeat(500)) },
          'data_sm',
        ),
      ];
      expect(new Set(statuses)).toEqual(new Set([0]));
      expect((await inbound()).sort()).toEqual(['a😀b', 'b'.repeat(500), 'id:a1 stat:DELIVRD', 'one, two']);
    }),
  );

  it.concurrent(
    'keeps the parts that came when the rest never do, or when their reference is used again',
    withCarrier(async ({ smsc, carrierId, bound, inbound }) => {
      await bound();
      await smsc.deliver(part(1, 3, 1, '0061'));
      await smsc.deliver(part(1, 3, 3, '0063'));
      await smsc.deliver(part(1, 3, 1, '0078'));
      await gateway.query('UPDATE smpp_long_texts SET give_up_at = now() WHERE owner_id = $1', [carrierId]);
      await eventually(async () => expect((await inbound()).sort()).toEqual(['ac', 'x']));
    }),
  );
});

describe('the bind', () => {
  it.concurrent(
    'is made again after a reset, and after the carrier stops answering enquire_link',
    withCarrier(
      async ({ smsc, api, bound, waitForCarrier }) => {
        await bound();
        smsc.reset();
        await api.reaches(await api.send(), 'delivered');
        smsc.answersEnquireLink = false;
        await waitForCarrier({ lastError: expect.stringContaining('stopped answering') });
        smsc.answersEnquireLink = true;
        await api.reaches(await api.send(), 'delivered');
        expect(smsc.binds.length).toBeGreaterThanOrEqual(3);
      },
      { config: { enquireLinkSeconds: 1, replyTimeoutSeconds: 2 } },
    ),
  );

  it.concurrent(
    'can be a transmitter and a receiver, and a connection test adds no bind',
    withCarrier(
      async ({ smsc, api, bound, test }) => {
        await bound(2);
        expect(await test()).toEqual({ ok: true });
        await api.reaches(await api.send(), 'delivered');
        expect(smsc.binds.map(({ command }) => command)).toEqual(['bind_transmitter', 'bind_receiver']);
      },
      { config: { bind: 'pair' } },
    ),
  );

  it.concurrent(
    'shows a wrong password with no traffic, follows an edit, and ends when the carrier is disabled',
    withCarrier(
      async ({ smsc, path, bound, test, waitForCarrier }) => {
        await waitForCarrier({ health: 'resting', lastError: expect.stringContaining('ESME_RINVPASWD') });
        expect(await test()).toEqual({ ok: false, error: 'The carrier refused the bind (ESME_RINVPASWD)' });
        await gateway.admin.put(path, { config: { password: PASSWORD } }).expect(200);
        await bound();
        await waitForCarrier({ health: 'healthy' });
        await gateway.admin.put(path, { isActive: false }).expect(200);
        await eventually(() => expect(smsc.unbinds).toBe(1));
        expect(await test()).toEqual({ ok: true });
        expect([smsc.sessions.size, smsc.mostSessions]).toEqual([0, 1]);
      },
      { config: { password: 'wrong' } },
    ),
  );

  it.concurrent(
    'lets messages fail over while it is down, and is healthy again once the carrier is back',
    withCarrier(async ({ api, path, tenantId, waitForCarrier }) => {
      const port = await freePort();
      await gateway.admin.put(path, { config: { port, password: PASSWORD } }).expect(200);
      await gateway.carrier(tenantId, { type: 'sandbox', priority: 200 });
      await waitForCarrier({ lastError: expect.stringContaining('ECONNREFUSED') });
      expect((await api.reaches(await api.send(), 'delivered')).rcMessageId).toMatch(/^sandbox_/);
      await simulator({ port });
      await waitForCarrier({ health: 'healthy' });
      expect(await api.reaches(await api.send(), 'delivered')).toMatchObject({ rcMessageId: 'a1' });
    }),
  );

  const certificate = selfSignedCertificate();
  it.concurrent(
    'over TLS sends no password until the certificate is trusted',
    withCarrier(
      async ({ smsc, api, path, test }) => {
        expect(await test()).toEqual({ ok: false, error: expect.stringMatching(/self.signed/) });
        expect(smsc.binds).toEqual([]);
        await gateway.admin
          .put(path, { config: { tlsCa: certificate.cert, password: PASSWORD } })
          .expect(200);
        await api.reaches(await api.send(), 'delivered');
      },
      { tls: certificate, config: { tls: true } },
    ),
  );

  const misnamed = selfSignedCertificate('127.0.0.2');
  it.concurrent(
    'over TLS refuses a trusted certificate for another host',
    withCarrier(
      async ({ test }) =>
        expect(await test()).toEqual({ ok: false, error: expect.stringContaining('altnames') }),
      { tls: misnamed, config: { tls: true, tlsCa: misnamed.cert } },
    ),
  );

  it.concurrent('names the setting that is wrong', async () => {
    const { tenantId } = await gateway.tenant({ sandbox: false });
    const config = { host: '127.0.0.1', port: await freePort(), systemId: 'a', password: 'b' };
    for (const wrong of [{ host: '127.0.0.1:2775' }, { window: 0 }, { tlsCa: 'junk' }, { bind: 'both' }]) {
      const fields = { tenantId, type: 'smpp', name: 'Wrong', config: { ...config, ...wrong } };
      const { body } = await gateway.admin.post('/v1/carriers', fields).expect(400);
      expect(body.error).toContain(`config.${Object.keys(wrong)[0]} must be`);
    }
  });
});

describe('with two workers', () => {
  it(
    'holds one bind, which the other takes over along with the parts of an inbound message',
    withCarrier(async ({ smsc, api, bound, inbound }) => {
      await bound();
      const other = await gateway.spawn('start');
      const there = api.at(other);
      await there.reaches(await there.send(), 'delivered');
      await smsc.deliver(part(5, 2, 1, '0061'));
      expect(smsc.binds).toHaveLength(1);

      await gateway.main.stop('SIGKILL');
      await there.reaches(await there.send({ ...TEXT, body: 'After' }), 'delivered');
      await smsc.deliver(part(5, 2, 2, '0062'));
      await gateway.restart();
      expect(await inbound()).toEqual(['ab']);
      expect([smsc.binds.length, smsc.mostSessions]).toEqual([2, 1]);
    }),
  );
});
