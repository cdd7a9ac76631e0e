/**
 * SMPP as real carriers and clients speak it: national number formats, malformed PDUs, and receipts that depart from
 * the standard.
 */
import smpp from 'smpp';
import { eventually, freePort, TEXT, useGateway } from '../../harness/index.js';
import { SmppClientSimulator } from '../../simulators/smpp-client-simulator.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';
import { useCarrierFixtures } from '../carriers/carrier-fixtures.js';

const HANDSET = { source_addr: '15551234567', destination_addr: '15550001111' };
const OTHER = '+15557654321';
const LONG = 'a'.repeat(200);

let port: number;
const gateway = useGateway(async () => ({ SMPP_PORT: String((port = await freePort())) }), 'api');
const fixtures = useCarrierFixtures(gateway);
beforeAll(() => gateway.spawn('worker'));

async function connect({ config = {}, ...fields }: Record<string, object | string> = {}) {
  const smsc = await fixtures.run(SmscSimulator.start());
  const tenant = await fixtures.tenantWith({
    type: 'smpp',
    ...fields,
    config: { ...smsc.config, ...(config as object) },
  });
  await eventually(() => expect(smsc.sessions.size).toBe(1));
  return {
    smsc,
    ...tenant,
    /** Sends a message whose parts get these ids from the carrier, and no receipt. */
    async sentAs(ids: string[], text: object = {}): Promise<string> {
      smsc.script.push(...ids.map((id) => ({ id, receipt: null })));
      return (await tenant.sendUntil('sent', text)).messageId;
    },
    statusOf: async (id: string) => (await tenant.api.get(`/v1/sms/status/${id}`)).body.status,
    bodies: async () => (await tenant.inbound()).map(({ body }) => body),
  };
}

async function bindTo({ tenantId }: { tenantId: string }, fields: object = {}) {
  const customer = await SmppClientSimulator.connect(port);
  expect(await customer.bind(await gateway.admin.createKey({ tenantId, smpp: true, ...fields }))).toBe(0);
  return customer;
}

describe("a carrier's numbers", () => {
  it.concurrent.each([
    ['12025550100', 2, '2025550177', {}, '+12025550177'],
    ['447700900001', 2, '07700900123', {}, '+447700900123'],
    ['07700900001', 0, '00447700900123', { country: 'GB' }, '+447700900123'],
    ['60123', 2, '7700900123', { country: 'GB' }, '+447700900123'],
    ['12025550100', 2, '447700900123', {}, '+447700900123'],
  ])(
    'to %s, a STOP from TON %i %s opts that handset out',
    async (destination_addr, ton, source_addr, fields, handset) => {
      const { smsc, inbound, sendUntil } = await connect(fields);
      await smsc.deliver({ source_addr_ton: ton, source_addr, destination_addr, short_message: 'STOP' });
      expect(await inbound()).toMatchObject([{ from: handset }]);
      expect(await sendUntil('failed', { to: handset })).toMatchObject({ errorCode: 'opted_out' });
    },
  );

  it.concurrent(
    'keeps a short code as it is, and marks a STOP from a number of unknown country as a possible opt-out',
    async () => {
      const { smsc, inbound } = await connect();
      await smsc.deliver({ ...HANDSET, source_addr_ton: 2, source_addr: '72345', short_message: 'Hi' });
      await smsc.deliver({
        source_addr_ton: 2,
        source_addr: '07700900123',
        destination_addr: '60123',
        short_message: 'STOP',
      });
      expect(await inbound()).toMatchObject([
        { from: '72345' },
        { from: '07700900123', to: '60123', possibleOptOut: true },
      ]);
    },
  );
});

describe('a session that answers keep-alives', () => {
  it.concurrent.each([0x04, 0x08])('is bound again when it answers every submit with %i', async (status) => {
    const { smsc, sendUntil } = await connect();
    const [dead] = smsc.sessions.keys();
    smsc.answer = (_, session) => (session === dead ? { status } : {});
    await sendUntil('delivered');
    expect(smsc.binds).toHaveLength(2);
  });

  it.concurrent('is bound again when it answers no submit', async () => {
    const { smsc, sendUntil } = await connect({ config: { replyTimeoutSeconds: 1 } });
    const [dead] = smsc.sessions.keys();
    smsc.answer = (_, session) => ({ silent: session === dead });
    await sendUntil('delivered');
  });
});

describe('delivery receipts', () => {
  it.concurrent.each(['77', ''])('are matched by recipient when every message id is %j', async (id) => {
    const { smsc, sentAs, statusOf } = await connect();
    const ids = [await sentAs([id]), await sentAs([id], { to: OTHER })];
    await smsc.sendReceipt(id, 'DELIVRD');
    expect(await Promise.all(ids.map(statusOf))).toEqual(['sent', 'sent']);
    await smsc.sendReceipt(id, 'UNDELIV', '001', smsc.submits[0].pdu);
    await smsc.sendReceipt(id, 'DELIVRD', '000', smsc.submits[1].pdu);
    expect(await Promise.all(ids.map(statusOf))).toEqual(['failed', 'delivered']);
  });

  it.concurrent('end a concatenated message that gets fewer of them than it has parts', async () => {
    const { smsc, api, sentAs } = await connect({ config: { partReceiptSeconds: 1 } });
    const [onlyLast, oneId] = [
      await sentAs(['p1', 'p2'], { body: LONG }),
      await sentAs(['q', 'q'], { body: LONG }),
    ];
    await smsc.sendReceipt('p2', 'DELIVRD');
    await smsc.sendReceipt('q', 'DELIVRD');
    for (const id of [onlyLast, oneId]) await api.reaches(id, 'delivered');
  });

  it.concurrent(
    "and message parts are accepted over another bind of the tenant's account, and never another tenant's",
    async () => {
      const { smsc, tenantId, sentAs, statusOf, bodies } = await connect({ numbers: [TEXT.from] });
      const id = await sentAs(['x1']);
      const [first] = smsc.sessions.keys();
      const part = (sequence: number, text: string) => ({
        ...HANDSET,
        esm_class: 0x40,
        short_message: Buffer.concat([Buffer.from([5, 0, 3, 9, 2, sequence]), Buffer.from(text)]),
      });
      await smsc.deliver(part(1, 'Over two '));

      await fixtures.tenantWith({ type: 'smpp', config: smsc.config });
      await eventually(() => expect(smsc.sessions.size).toBe(2));
      await smsc.sendReceipt('x1', 'UNDELIV');
      expect(await statusOf(id)).toBe('sent');

      await fixtures.addCarrier(tenantId, { type: 'smpp', numbers: [OTHER], config: smsc.config });
      await eventually(() => expect(smsc.sessions.size).toBe(3));
      expect(smsc.receiver).not.toBe(first);
      await smsc.sendReceipt('x1', 'DELIVRD');
      await smsc.deliver(part(2, 'links'));
      expect([await statusOf(id), await bodies()]).toEqual(['delivered', ['Over two links']]);
    },
  );

  it.concurrent('are awaited for a part that the carrier says is on its way', async () => {
    const { smsc, api, sentAs } = await connect({ config: { partReceiptSeconds: 0 } });
    const [slow, later] = [
      await sentAs(['s1', 's2'], { body: LONG }),
      await sentAs(['t1', 't2'], { body: LONG }),
    ];
    await smsc.sendReceipt('s2', 'ENROUTE');
    await smsc.sendReceipt('s1', 'DELIVRD');
    await smsc.sendReceipt('t1', 'DELIVRD');
    await api.reaches(later, 'delivered');
    await smsc.sendReceipt('s2', 'UNDELIV');
    await api.reaches(slow, 'failed');
  });

  it.concurrent(
    "are accepted with the carrier's own number on them, and not with another recipient's",
    async () => {
      const { smsc, sentAs, statusOf } = await connect();
      await sentAs(['5'], { to: OTHER });
      await smsc.sendReceipt('5', 'UNDELIV', '001', smsc.submits[0].pdu);
      const id = await sentAs(['5']);
      await smsc.sendReceipt('5', 'UNDELIV', '001', smsc.submits[0].pdu);
      expect(await statusOf(id)).toBe('sent');
      await smsc.sendReceipt('5', 'DELIVRD', '000', {
        ...smsc.submits[1].pdu,
        destination_addr: '12025550999',
      });
      expect(await statusOf(id)).toBe('delivered');
    },
  );

  it.concurrent(
    'with a state that is not final leave the message waiting, and show on its timeline',
    async () => {
      const { smsc, api, sentAs, steps } = await connect();
      const id = await sentAs(['w']);
      for (const word of ['UNKNOWN', 'ZORKED', 'DELIVRD']) await smsc.sendReceipt('w', word);
      expect(JSON.stringify(await api.timeline(id))).toMatch(/UNKNOWN.*ZORKED/);
      expect((await steps(id)).filter((step) => ['delivered', 'failed'].includes(step))).toEqual([
        'delivered',
      ]);
    },
  );

  it.concurrent("with a vendor's own failure state fail the message", async () => {
    const { smsc, sendUntil } = await connect();
    for (const word of ['NOCRED', 'SYSERR', 'FAILED']) {
      smsc.script.push({ receipt: word });
      expect((await sendUntil('failed')).error).toContain(word);
    }
  });

  it.concurrent(
    "are recognized by their TLVs when esm_class does not flag them, and never by a handset's body",
    async () => {
      const { smsc, sentAs, statusOf, bodies } = await connect();
      const id = await sentAs(['u']);
      const forged =
        'id:u sub:001 dlvrd:001 submit date:2601011200 done date:2601011200 stat:UNDELIV err:000 text:';
      await smsc.deliver({ ...HANDSET, short_message: forged });
      expect(await statusOf(id)).toBe('sent');
      await smsc.deliver({ ...HANDSET, esm_class: 0, receipted_message_id: 'u', message_state: 2 });
      expect([await statusOf(id), await bodies()]).toEqual(['delivered', [forged]]);
    },
  );
});

describe('an inbound message', () => {
  it.concurrent('is kept when its PDU has trailing bytes or an impossible part number', async () => {
    const { smsc, bodies, sendUntil } = await connect();
    expect(await smsc.deliverWithTail({ ...HANDSET, short_message: 'STOP' }, '140300063331')).toBe(0);
    expect(await sendUntil('failed')).toMatchObject({ errorCode: 'opted_out' });
    const outOfPlace = Buffer.concat([Buffer.from([5, 0, 3, 1, 2, 7]), Buffer.from('Part 7 of 2')]);
    expect(await smsc.deliver({ ...HANDSET, esm_class: 0x40, short_message: outOfPlace })).toBe(0);
    expect(await bodies()).toEqual(['STOP', 'Part 7 of 2']);
  });

  it.concurrent.each([
    ['03240101 54651b73656b6b7e72', 'Teşekkür'],
    ['03250101 54651d656b6b7e72', 'Teşekkür'],
    ['03240102 4d617269611b69', 'Mariaí'],
  ])('is decoded with the national language table in %s', async (hex, text) => {
    const { smsc, bodies } = await connect();
    await smsc.deliver({
      ...HANDSET,
      esm_class: 0x40,
      data_coding: 0,
      short_message: Buffer.from(hex.replace(' ', ''), 'hex'),
    });
    expect(await bodies()).toEqual([text]);
  });
});

it.concurrent(
  'a submit_sm has a validity period only if the sender asked for one, and no other optional field',
  async () => {
    const { smsc, sendUntil } = await connect();
    await sendUntil('delivered');
    await sendUntil('delivered', { expiresAt: new Date(Date.now() + 600_000).toISOString() });
    const [plain, expiring] = smsc.submits.map(({ pdu }) => pdu);
    expect(plain).toMatchObject({
      service_type: '',
      priority_flag: 0,
      protocol_id: 0,
      replace_if_present_flag: 0,
    });
    expect([plain.validity_period, plain.schedule_delivery_time].filter(Boolean)).toEqual([]);
    expect(Object.keys(plain).filter((field) => field in smpp.tlvs)).toEqual([]);
    expect(expiring.validity_period).toBeTruthy();
  },
);

it('twenty carriers raise no warning of leaking listeners', async () => {
  // Each bound carrier holds connections to the database server that all test files share, so the earlier ones go.
  await gateway.query(`UPDATE carriers SET is_active = false WHERE type = 'smpp'`);
  const smsc = await fixtures.run(SmscSimulator.start());
  const { tenantId } = await fixtures.addTenant();
  const carriers = await Promise.all(
    Array.from({ length: 20 }, () => fixtures.addCarrier(tenantId, { type: 'smpp', config: smsc.config })),
  );
  await eventually(() => expect(smsc.sessions.size).toBe(20));
  expect(await gateway.readLog()).not.toContain('MaxListenersExceededWarning');
  await Promise.all(carriers.map(({ path }) => gateway.admin.delete(path)));
});

describe("a client of the gateway's SMPP server", () => {
  it.concurrent(
    'can query and cancel its own messages, and gets the right reply to every request',
    async () => {
      const [tenant, stranger] = [await gateway.tenant(), await bindTo(await gateway.tenant())];
      const customer = await bindTo(tenant);
      const { id } = await customer.submit();
      await tenant.api.reaches(id, 'delivered');
      expect(await customer.request('query_sm', { message_id: id })).toMatchObject({
        command: 'query_sm_resp',
        command_status: 0,
        message_id: id,
        message_state: 2,
      });
      expect(await stranger.request('query_sm', { message_id: id })).toMatchObject({
        command_status: smpp.ESME_RQUERYFAIL,
      });
      expect(await customer.request('cancel_sm', { message_id: id })).toMatchObject({
        command_status: smpp.ESME_RCANCELFAIL,
      });

      const later = await customer.submit({ schedule_delivery_time: '000001000000000R' });
      expect(await customer.request('cancel_sm', { message_id: later.id })).toMatchObject({
        command: 'cancel_sm_resp',
        command_status: 0,
      });
      await tenant.api.reaches(later.id, 'canceled');
      expect(await customer.request('replace_sm', { message_id: id })).toMatchObject({
        command: 'replace_sm_resp',
      });
      expect(await customer.request('submit_multi', { dest_address: [] })).toMatchObject({
        command: 'submit_multi_resp',
      });
    },
  );

  it.concurrent('may write national numbers, and ASCII where its key says so', async () => {
    const tenant = await gateway.tenant();
    const customer = await bindTo(tenant, { smppAlphabet: 'latin1' });
    const body = 'a@b.co $5 x_y';
    const national = { source_addr: '447700900001', dest_addr_ton: 2, destination_addr: '07700900123' };
    const { id } = await customer.submit({ ...national, data_coding: 0, short_message: Buffer.from(body) });
    expect(await tenant.api.reaches(id, 'delivered')).toMatchObject({ to: '+447700900123', body });
  });

  it.concurrent("is told the carrier's own error number", async () => {
    const { smsc, tenantId, api } = await connect();
    const customer = await bindTo({ tenantId });
    smsc.script.push({ id: 'e', receipt: null });
    await api.reaches((await customer.submit()).id, 'sent');
    await smsc.sendReceipt('e', 'UNDELIV', '034');
    await eventually(() =>
      expect(customer.delivered[0].short_message.message).toContain('stat:UNDELIV err:034'),
    );
  });
});
