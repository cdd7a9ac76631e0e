/** The gateway as an SMPP server, to which customers bind. */
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import smpp from 'smpp';
import { avoidMidnight, eventually, freePort, useGateway } from '../../harness/index.js';
import { selfSignedCertificate } from '../../simulators/self-signed-certificate.js';
import { SmppClientSimulator, SUBMIT } from '../../simulators/smpp-client-simulator.js';
import { TwilioSimulator } from '../../simulators/twilio-simulator.js';

const REPLY = { from: '+15551234567', to: '+15550001111' };
const ESME_RINVDCS = 0x104;

let port: number;
const gateway = useGateway(async () => ({
  SMPP_PORT: String((port = await freePort())),
  SMPP_MAX_BINDS: '2',
}));

async function account(keyFields = {}) {
  const tenant = await gateway.tenant();
  const key = await gateway.admin.createKey({ appId: tenant.appId, smpp: true, ...keyFields });
  return {
    ...tenant,
    key,
    async bound(as = 'transceiver', script: SmppClientSimulator['script'] = []) {
      const customer = await SmppClientSimulator.connect(port);
      customer.script.push(...script);
      expect(await customer.bind(key, as)).toBe(0);
      return customer;
    },
    reply: (body: string) => tenant.api.post('/v1/sandbox/inbound', { ...REPLY, body }).expect(202),
    queued: async () =>
      (await gateway.query('SELECT FROM smpp_outbox WHERE key_id = $1', [key.keyId])).length,
  };
}

const bindStatus = async (key, as?: string) => (await SmppClientSimulator.connect(port)).bind(key, as);

const part = (total: number, sequence: number, hex: string, fields = {}) => ({
  esm_class: 0x40,
  data_coding: 8,
  short_message: Buffer.concat([Buffer.from([5, 0, 3, 7, total, sequence]), Buffer.from(hex, 'hex')]),
  ...fields,
});

/** Writes bytes, and resolves with all that came back before the server closed the socket. */
async function untilClosed(bytes: Buffer | string) {
  const chunks: Buffer[] = [];
  const socket = connect(port, '127.0.0.1').on('data', (chunk) => chunks.push(chunk));
  socket.write(bytes);
  await once(socket, 'close');
  return Buffer.concat(chunks).toString('hex');
}

describe('invalid SMPP', () => {
  it.concurrent('closes a socket that never binds, or leaves a PDU unfinished', async () => {
    const customer = await (await account()).bound();
    const halfway = await (await account()).bound();
    halfway.session.socket.write(Buffer.from('000000400000', 'hex'));
    expect(await untilClosed('')).toBe('');
    await halfway.closed;
    expect((await customer.submit()).status).toBe(0);
  });

  it.concurrent('closes a socket that sends HTTP or an impossible length, and no other', async () => {
    const customer = await (await account()).bound();
    const nack = '00000010800000000000000200000000';
    expect(await untilClosed('GET / HTTP/1.1\r\n\r\n')).toBe(nack);
    expect(await untilClosed(Buffer.from('00000008000000150000000000000001', 'hex'))).toBe(nack);
    expect(await untilClosed(Buffer.from('00100000000000040000000000000001', 'hex'))).toBe(nack);
    expect((await customer.submit()).status).toBe(0);
  });

  it.concurrent('answers a broken body or an unknown command with an error, and keeps the bind', async () => {
    const customer = await (await account()).bound();
    customer.session.socket.write(Buffer.from('0000001300000004000000000000ffff414141', 'hex'));
    const [broken] = await once(customer.session, 'submit_sm_resp');
    expect(broken).toMatchObject({ command_status: smpp.ESME_RINVCMDLEN, sequence_number: 0xffff });
    const unknown = await customer.request('broadcast_sm');
    expect(unknown).toMatchObject({ command: 'generic_nack', command_status: smpp.ESME_RINVCMDID });
    expect((await customer.submit()).status).toBe(0);
  });

  it.concurrent(
    'answers an invalid submit_sm with the status for its fault, and stores nothing',
    async () => {
      const { bound, api } = await account();
      const customer = await bound();
      for (const [fields, status] of [
        [{ destination_addr: '12' }, smpp.ESME_RINVDSTADR],
        [{ source_addr: '' }, smpp.ESME_RINVSRCADR],
        [{ source_addr: 'Unlisted' }, smpp.ESME_RINVSRCADR],
        [{ short_message: '' }, smpp.ESME_RINVMSGLEN],
        [{ short_message: '', message_payload: Buffer.alloc(1601, 'a') }, smpp.ESME_RINVMSGLEN],
        [{ data_coding: 4, short_message: Buffer.from([1]) }, ESME_RINVDCS],
        [{ data_coding: 8, short_message: Buffer.from('d83d', 'hex') }, ESME_RINVDCS],
        [{ schedule_delivery_time: '991340000000000+' }, smpp.ESME_RINVSCHED],
        [{ validity_period: '200101000000000+' }, smpp.ESME_RINVEXPIRY],
        [part(2, 3, '0061'), smpp.ESME_RINVESMCLASS],
      ]) {
        expect([fields, (await customer.submit(fields)).status]).toEqual([fields, status]);
      }
      expect((await api.get('/v1/sms/messages')).body.total).toBe(0);
    },
  );
});

describe('submitting', () => {
  it.concurrent.each([
    ['alone', null],
    ['ahead of one that has', 200],
    ['behind one that has', 0],
  ])('sends class 0 as a plain text if a carrier with no flash is %s', async (_, sandboxPriority) => {
    const { bound, api, tenantId, carrierId } = await account();
    const twilio = await new TwilioSimulator().start();
    const sandbox = `/v1/carriers/${carrierId}`;
    if (sandboxPriority === null) await gateway.admin.delete(sandbox).expect(200);
    else await gateway.admin.put(sandbox, { priority: sandboxPriority }).expect(200);
    const added = await gateway.carrier(tenantId, { type: 'twilio', config: twilio.config });
    try {
      const { id } = await (await bound()).submit({ data_coding: 0xf0, short_message: Buffer.from('AB') });
      await eventually(async () =>
        expect((await api.get(`/v1/sms/status/${id}`)).body).toMatchObject({
          flash: false,
          carrierId: sandboxPriority === 0 ? carrierId : added.carrierId,
          sentAt: expect.any(String),
        }),
      );
    } finally {
      await gateway.admin.delete(`/v1/carriers/${added.carrierId}`);
      await twilio.stop();
    }
  });

  it.concurrent('takes class 0 as flash, in a whole message or in parts, and no other class', async () => {
    const { bound, api } = await account();
    const customer = await bound();
    const isFlash = async (fields: object) => {
      const { id } = await customer.submit(fields);
      return (await api.get(`/v1/sms/status/${id}`).expect(200)).body.flash === true;
    };
    const codings = [0xf0, 0x10, 0x18, 0xf1, 0x08, 0x00];
    const short_message = Buffer.from('4142', 'hex');
    const found = await Promise.all(codings.map((data_coding) => isFlash({ data_coding, short_message })));
    expect(found).toEqual([true, true, true, false, false, false]);
    await customer.submit({ ...part(2, 1, '0061'), data_coding: 0x18 });
    expect(await isFlash({ ...part(2, 2, '0062'), data_coding: 0x18 })).toBe(true);
  });

  it.concurrent(
    'stores a message before it answers, and sends a receipt with the id that it gave',
    async () => {
      const { bound, api, queued } = await account();
      const customer = await bound();
      const { id } = await customer.submit({
        data_coding: 0,
        short_message: Buffer.from('35201b652000', 'hex'),
      });
      const { body } = await api.get(`/v1/sms/status/${id}`).expect(200);
      expect(body).toMatchObject({ from: '+15550001111', to: '+15551234567', body: '5 € @' });
      await eventually(() => expect(customer.receipts).toEqual([[id, 'DELIVRD']]));
      expect(customer.delivered).toMatchObject([
        { receipted_message_id: id, message_state: 2, source_addr: SUBMIT.destination_addr },
      ]);
      await eventually(async () => expect(await queued()).toBe(0));
    },
  );

  it.concurrent('sends only the receipts that were asked for', async () => {
    const { bound, api } = await account();
    const customer = await bound();
    for (const registered_delivery of [0, 2]) {
      await api.reaches((await customer.submit({ registered_delivery })).id, 'delivered');
    }
    const rejected = await customer.submit({ destination_addr: '15551230001', registered_delivery: 2 });
    const undelivered = await customer.submit({ destination_addr: '15551230002' });
    const expected = [[rejected.id, 'REJECTD'], [undelivered.id, 'UNDELIV']]; // prettier-ignore
    await eventually(() => expect(customer.receipts.sort()).toEqual(expected.sort()));
  });

  it.concurrent(
    'joins parts from two binds into one message, with a receipt for each part that asked',
    async () => {
      const { bound, api } = await account();
      const [customer, other] = [await bound(), await bound('transmitter')];
      const second = await other.submit(part(3, 2, 'de00'));
      await customer.submit(part(3, 3, '0062', { registered_delivery: 0 }));
      const last = await customer.submit(part(3, 1, '0061d83d'));
      expect((await api.get('/v1/sms/messages')).body.messages).toMatchObject([
        { messageId: last.id, body: 'a😀b' },
      ]);
      await eventually(() =>
        expect(customer.receipts).toEqual([second, last].map(({ id }) => [id, 'DELIVRD'])),
      );
    },
  );

  it.concurrent(
    'takes concatenated messages by SAR and message_payload, even under one reference back to back',
    async () => {
      const { bound, api } = await account();
      const customer = await bound();
      const sar = (short_message: string, sar_segment_seqnum: number) =>
        customer.submit({ short_message, sar_msg_ref_num: 1, sar_total_segments: 2, sar_segment_seqnum });
      await Promise.all([sar('Dear ', 1), sar('one', 2), sar('Dear ', 1), sar('two', 2)]);
      await customer.submit({ short_message: '', message_payload: Buffer.alloc(1600, 'a') });
      const { messages } = (await api.get('/v1/sms/messages')).body;
      expect(messages.map(({ body }) => body).sort()).toEqual(['Dear one', 'Dear two', 'a'.repeat(1600)]);
    },
  );

  it.concurrent('sends a REJECTD receipt for a concatenated message that is never completed', async () => {
    const { bound, key } = await account();
    const customer = await bound();
    const { id } = await customer.submit(part(2, 1, '0061'));
    await gateway.query('UPDATE smpp_long_texts SET give_up_at = now() WHERE owner_id = $1', [key.keyId]);
    await eventually(() => expect(customer.receipts).toEqual([[id, 'REJECTD']]));
  });

  it.concurrent('keeps the earlier parts while a cap refuses the last', async () => {
    await avoidMidnight();
    const { bound, key, api } = await account({ dailyCap: 1 });
    const customer = await bound();
    await customer.submit();
    await customer.submit(part(2, 1, '0061'));
    expect((await customer.submit(part(2, 2, '0062'))).status).toBe(smpp.ESME_RTHROTTLED);
    await gateway.admin.put(`/v1/api-keys/${key.keyId}`, { dailyCap: 2 }).expect(200);
    await customer.submit(part(2, 1, '0061'));
    const { id } = await customer.submit(part(2, 2, '0062'));
    expect(await api.reaches(id, 'delivered')).toMatchObject({ body: 'ab' });
  });

  it.concurrent('schedules a message for later', async () => {
    const { bound, api } = await account();
    const { id } = await (await bound()).submit({ schedule_delivery_time: '000001000000000R' });
    await api.reaches(id, 'scheduled');
  });

  it.concurrent("shares the key's rate limit with HTTP", async () => {
    const { bound, key } = await account({ rateLimit: 3 });
    const customer = await bound();
    await key.api.send();
    const replies = await Promise.all([1, 2, 3, 4].map(() => customer.submit()));
    expect(replies.map(({ status }) => status).sort()).toEqual([
      0,
      0,
      smpp.ESME_RTHROTTLED,
      smpp.ESME_RTHROTTLED,
    ]);
  });
});

describe('the queue of a system id', () => {
  it.concurrent(
    'keeps a receipt while nobody is bound, and sends it again until it is acknowledged',
    async () => {
      const { bound, api, queued } = await account();
      const sender = await bound('transmitter');
      const { id } = await sender.submit();
      await sender.drop();
      await api.reaches(id, 'delivered');

      const silent = await bound('receiver', [null]);
      await eventually(() => expect(silent.receipts).toHaveLength(1));
      await silent.drop();
      const customer = await bound('receiver', [smpp.ESME_RX_T_APPN]);
      await eventually(async () => expect(await queued()).toBe(0));
      expect([...silent.receipts, ...customer.receipts]).toEqual(Array(3).fill([id, 'DELIVRD']));
    },
  );

  it.concurrent(
    "gets its tenant's inbound messages from its first receiving bind on, for 72 hours",
    async () => {
      const [{ bound, reply, key }, neighbour] = [await account(), await account()];
      await reply('Before any bind');
      await (await bound('receiver')).drop();
      await neighbour.reply('For a neighbour');
      await reply('Too old');
      await gateway.query(
        `UPDATE smpp_outbox SET created_at = now() - interval '73 hours' WHERE key_id = $1`,
        [key.keyId],
      );
      await reply('я'.repeat(100));
      const customer = await bound('receiver');
      await eventually(() => expect(customer.texts).toEqual(['я'.repeat(67), 'я'.repeat(33)]));
      expect(customer.delivered[0]).toMatchObject({
        source_addr: '15551234567',
        destination_addr: '15550001111',
      });
    },
  );

  it.concurrent(
    'gets receipts but no inbound messages without sms:read, even those queued earlier',
    async () => {
      const { bound, reply, key } = await account();
      await (await bound('receiver')).drop();
      await reply('Queued earlier');
      await gateway.admin.put(`/v1/api-keys/${key.keyId}`, { scopes: ['sms:send'] }).expect(200);
      const customer = await bound();
      await reply('Came later');
      await customer.submit();
      await eventually(() => expect(customer.receipts).toHaveLength(1));
      expect(customer.texts).toEqual([]);
    },
  );
});

describe('binding', () => {
  it.concurrent('takes a submit_sm only on a bind that transmits, and one bind on a socket', async () => {
    const { key } = await account();
    const customer = await SmppClientSimulator.connect(port);
    expect((await customer.submit()).status).toBe(smpp.ESME_RINVBNDSTS);
    expect(await customer.bind(key, 'receiver')).toBe(0);
    expect((await customer.submit()).status).toBe(smpp.ESME_RINVBNDSTS);
    expect(await customer.bind(key)).toBe(smpp.ESME_RALYBND);
  });

  it.concurrent("applies the key's scopes and allowlist", async () => {
    const reader = await account({ scopes: ['sms:read'] });
    expect(await bindStatus(reader.key, 'transmitter')).toBe(smpp.ESME_RBINDFAIL);
    expect((await (await reader.bound()).submit()).status).toBe(smpp.ESME_RINVBNDSTS);
    expect(await bindStatus((await account({ scopes: ['apps:read'] })).key)).toBe(smpp.ESME_RBINDFAIL);
    expect(await bindStatus((await account({ allowedIps: ['192.0.2.1'] })).key)).toBe(smpp.ESME_RBINDFAIL);
  });

  it.concurrent('counts only the binds that are open', async () => {
    const { bound, key } = await account();
    await bound();
    for (let round = 0; round < 20; round++) {
      const customer = await bound();
      await customer.request('unbind');
    }
    for (let round = 0; round < 20; round++) await (await bound()).drop();
    await bound();
    expect(await bindStatus(key)).toBe(smpp.ESME_RBINDFAIL);
  });

  it.concurrent.each([
    ['its key is revoked', ({ key }) => gateway.admin.delete(`/v1/api-keys/${key.keyId}`)],
    ['its key is rotated', ({ key }) => gateway.admin.post(`/v1/api-keys/${key.keyId}/rotate`, {})],
    [
      'its tenant is suspended',
      ({ tenantId }) => gateway.admin.put(`/v1/tenants/${tenantId}`, { status: 'suspended' }),
    ],
  ])('refuses the next submit_sm and closes the bind when %s', async (_name, change) => {
    const owner = await account();
    const [busy, idle] = [await owner.bound(), await owner.bound()];
    await change(owner).expect(200);
    // The submit gets no reply, and so no status, if the bind has closed already.
    expect([smpp.ESME_RINVBNDSTS, undefined]).toContain((await busy.submit()).status);
    await Promise.all([busy.closed, idle.closed]);
    expect(idle.wasUnbound).toBe(true);
    expect(await gateway.query('SELECT FROM messages WHERE tenant_id = $1', [owner.tenantId])).toEqual([]);
  });
});

describe('tests that affect the whole server, and so run one at a time', () => {
  it('lets a bind through a crowd of idle sockets, by closing the oldest', async () => {
    const { bound } = await account();
    const crowd: SmppClientSimulator[] = [];
    while (crowd.length < 100) crowd.push(await SmppClientSimulator.connect(port));
    await bound();
    await crowd[0].closed;
    expect((await crowd[99].request('enquire_link')).command_status).toBe(0);
    await Promise.all(crowd.map((each) => each.drop()));
  });

  it('serves a key from two processes, one with TLS, under one bind limit, and unbinds at shutdown', async () => {
    const { cert, key: privateKey } = selfSignedCertificate();
    const folder = await mkdtemp(join(tmpdir(), 'postern-tls-'));
    const env = { SMPP_TLS_CERT: join(folder, 'cert.pem'), SMPP_TLS_KEY: join(folder, 'key.pem') };
    await Promise.all([writeFile(env.SMPP_TLS_CERT, cert), writeFile(env.SMPP_TLS_KEY, privateKey)]);
    const tlsPort = await freePort();
    const other = await gateway.spawn('api', { ...env, SMPP_PORT: String(tlsPort) });
    await rm(folder, { recursive: true });

    const { bound, key } = await account();
    await expect(SmppClientSimulator.connect(tlsPort, { tls: true })).rejects.toThrow(/self.signed/);
    expect(await (await SmppClientSimulator.connect(tlsPort)).bind(key)).toBeUndefined();
    const receiver = await SmppClientSimulator.connect(tlsPort, { tls: true, ca: cert });
    expect(await receiver.bind(key, 'receiver')).toBe(0);
    const { id } = await (await bound('transmitter')).submit();
    await eventually(() => expect(receiver.receipts).toEqual([[id, 'DELIVRD']]));
    expect(await bindStatus(key)).toBe(smpp.ESME_RBINDFAIL);

    expect(await other.stop()).toBe(0);
    expect(receiver.wasUnbound).toBe(true);
    await bound();
  });

  it('still counts a bind after the database has dropped its connection', async () => {
    const { bound, key } = await account();
    const [customer] = [await bound(), await bound()];
    const [{ pid }] = await gateway.query(
      `SELECT pid, pg_terminate_backend(pid) FROM pg_stat_activity
       WHERE datname = current_database() AND application_name = 'postern-session'`,
    );
    await eventually(async () => {
      const locks = await gateway.query(
        `SELECT FROM pg_locks WHERE locktype = 'advisory' AND pid <> $1
         AND (classid::bigint << 32 | objid::bigint) = hashtextextended($2, 0)`,
        [pid, `smpp-bind:${key.keyId}:1`],
      );
      expect(locks).toHaveLength(1);
    });
    expect(await bindStatus(key)).toBe(smpp.ESME_RBINDFAIL);
    expect((await customer.submit()).status).toBe(0);
  });

  it('answers a wrong secret and an unknown system id alike, and locks out the address that keeps trying', async () => {
    const { key } = await account();
    for (let round = 0; round < 5; round++) {
      expect(await bindStatus({ ...key, smppSecret: 'mistyped' })).toBe(smpp.ESME_RINVPASWD);
      expect(await bindStatus({ ...key, smppSystemId: 'NOBODY' })).toBe(smpp.ESME_RINVPASWD);
    }
    expect(await bindStatus(key)).toBe(smpp.ESME_RBINDFAIL);
    expect(await gateway.readLog()).not.toMatch(new RegExp(`mistyped|${key.smppSecret}|Dear one`));
  });
});
