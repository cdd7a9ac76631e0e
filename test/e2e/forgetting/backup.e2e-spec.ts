/** Leaves one person's number and texts in every table that can hold them, erases the person, and searches a real backup. */
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import {
  type Client,
  eventually,
  freePort,
  PosternProcess,
  Receiver,
  type TestTenant,
  TEXT,
  useGateway,
} from '../../harness/index.js';
import { SmppClientSimulator } from '../../simulators/smpp-client-simulator.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';
import { TwilioSimulator } from '../../simulators/twilio-simulator.js';
import { balanceOf, inAnHour, ledgerOf, prepaidTenant, PRICE } from '../billing/prepaid.js';
import {
  attemptedDelivery,
  ERASED,
  erasureDone,
  messageOf,
  openTransaction,
  playInbound,
  read,
  startErasure,
} from './forgetting-helpers.js';

const PERSON = '+12025550143';
const NEIGHBOUR = '+12025550177';
const [SMPP_SENDER, TWILIO_SENDER] = ['+15550002222', '+15550003333'];
/** Matches the number in every spelling that this test uses. */
const NUMBER = /202\W{0,3}555\W?0143/;
/** Every text of the person's starts with this. Its length is a multiple of 3, so its base64 starts theirs too. */
const SECRET = 'Xylophone';
const BASE64 = Buffer.from(SECRET).toString('base64');
const TRACE = new RegExp([NUMBER.source, SECRET, BASE64].join('|'));

const gateway = useGateway(async () => ({
  SMPP_PORT: String(await freePort()),
  WEBHOOK_RETRY_SCHEDULE: '1h',
}));
const receiver = new Receiver();
let smsc: SmscSimulator;
let twilio: TwilioSimulator;
let tenant: TestTenant;
let other: TestTenant;
let api: Client;
const ids: Record<string, string> = {};

/** Runs `postern backup`, and returns the rows of each table as text. */
async function backUp() {
  const command = new PosternProcess(['backup', '-'], gateway.env);
  const lines = gunzipSync(await buffer(command.child.stdout!))
    .toString()
    .trim()
    .split('\n');
  return lines.slice(1).map((line) => JSON.parse(line) as { table: string; rows: string[] });
}

const tablesWith = (backup: Awaited<ReturnType<typeof backUp>>, pattern: RegExp) =>
  backup.filter(({ rows }) => rows.some((row) => pattern.test(row))).map(({ table }) => table);

const bulkRequest = () =>
  api
    .post('/v1/sms/bulk', {
      from: TEXT.from,
      body: 'We open at nine',
      to: [NEIGHBOUR, PERSON, '+1 (202) 555-0143'],
    })
    .set('Idempotency-Key', 'opening');

async function leaveMessages() {
  await api.send({ to: PERSON, body: `${SECRET} results`, userId: '2025550143' });
  await api
    .post('/v1/sms/send', { ...TEXT, to: PERSON })
    .set('Idempotency-Key', `otp-${PERSON}`)
    .expect(202);
  ids.scheduled = await api.send({ to: PERSON, body: `${SECRET} reminder`, sendAt: inAnHour() });
  ids.mention = await api.send({ to: NEIGHBOUR, body: 'Call (202) 555-0143 today' });
  ids.batch = (await bulkRequest().expect(202)).body.batchId;

  // The carrier quotes both the number and the text: first in an error that rests it, and then in a refusal.
  const message = `No route to 202-555-0143 for "${SECRET} invoice"`;
  twilio.fail(
    'send',
    { status: 503, headers: { 'retry-after': '0.01' }, body: { message } },
    { status: 400, body: { code: 21211, message } },
  );
  const list = { from: TWILIO_SENDER, body: `${SECRET} invoice`, to: [PERSON], reference: 'for 2025550143' };
  const { batchId } = (await api.post('/v1/sms/bulk', list).expect(202)).body;

  // This delivery outlives its message, as when MESSAGE_RETENTION is shorter than WEBHOOK_RETENTION.
  await attemptedDelivery(api, await playInbound(api, PERSON, `${SECRET} thanks`));
  const deleted = await playInbound(api, PERSON, `${SECRET} of long ago`);
  await attemptedDelivery(api, deleted);
  await gateway.query('DELETE FROM messages WHERE id = $1', [deleted]);
  await eventually(async () => expect((await read(api, `/v1/sms/batches/${batchId}`)).counts.failed).toBe(1));
}

async function leaveSmppTraffic(client: SmppClientSimulator) {
  smsc.answer = () => ({ id: 'first', receipt: null });
  const submit = {
    source_addr: SMPP_SENDER.slice(1),
    destination_addr: PERSON.slice(1),
    short_message: `${SECRET} code`,
  };
  ids.overSmpp = (await client.submit(submit)).id;
  await api.reaches(ids.overSmpp, 'sent');
  await smsc.sendReceipt('unknown', 'DELIVRD', '000', smsc.submits[0].pdu);
  const firstOfTwoParts = Buffer.concat([Buffer.from([5, 0, 3, 7, 2, 1]), Buffer.from(`${SECRET} half`)]);
  const addresses = {
    source_addr: PERSON.slice(1),
    destination_addr: SMPP_SENDER.slice(1),
    source_addr_ton: 1,
  };
  await smsc.deliver({ ...addresses, esm_class: 0x40, data_coding: 0, short_message: firstOfTwoParts });
}

async function leaveNotes() {
  const note = 'For 202.555.0143';
  // The person has opted out of another tenant's messages, by hand and with a STOP.
  other = await gateway.tenant();
  await other.api.post('/v1/opt-outs', { phoneNumber: PERSON, note: `${SECRET} by email` }).expect(201);
  await playInbound(other.api, PERSON, 'STOP');
  await api.post('/v1/opt-outs', { phoneNumber: '+12025550199', note }).expect(201);
  await api.createKey({ notes: note });
  await gateway.admin.post(`/v1/tenants/${tenant.tenantId}/top-ups`, { amount: PRICE, note }).expect(201);
}

beforeAll(async () => {
  [smsc, twilio] = await Promise.all([
    SmscSimulator.start(),
    new TwilioSimulator().start(),
    receiver.start(),
  ]);
  receiver.respond = (response, { raw }) => response.end(`Got ${raw}`);
  tenant = await prepaidTenant(gateway, 100);
  ({ api } = tenant);
  const endpoint = { url: receiver.url, events: ['sms_inbound', 'sms_status'], description: `Ask ${PERSON}` };
  await api.post('/v1/webhook-endpoints', endpoint).expect(201);
  await gateway.carrier(tenant.tenantId, { type: 'smpp', numbers: [SMPP_SENDER], config: smsc.config });
  await gateway.carrier(tenant.tenantId, { type: 'twilio', numbers: [TWILIO_SENDER], config: twilio.config });
  await gateway.admin.put(`/v1/carriers/${tenant.carrierId}`, { numbers: [TEXT.from] }).expect(200);

  // The client acknowledges nothing and leaves, so its receipt and the inbound messages stay in its outbox.
  const client = await SmppClientSimulator.connect(Number(gateway.env.SMPP_PORT));
  expect(await client.bind(await api.createKey({ smpp: true }))).toBe(0);
  await leaveSmppTraffic(client);
  client.script.push(null);
  await smsc.sendReceipt('first', 'UNDELIV');
  await api.reaches(ids.overSmpp, 'failed');
  await client.drop();
  await leaveMessages();
  await leaveNotes();
});
afterAll(() => Promise.all([smsc.stop(), twilio.stop(), receiver.stop()]));

/** Leaves a webhook attempt and a send to the person in flight. Returns the functions that let each one end. */
async function holdWorkInFlight() {
  const answerWebhook = await new Promise<() => void>((resolve) => {
    receiver.respond = (response, { raw, body }) =>
      body.type === 'sms_inbound' ? resolve(() => response.end(`Got ${raw}`)) : response.end();
    void playInbound(api, PERSON, `${SECRET} in flight`).then((id) => (ids.inboundInFlight = id));
  });
  let answerSubmit!: () => void;
  smsc.script.push({
    id: 'held',
    receipt: null,
    after: new Promise<void>((resolve) => (answerSubmit = resolve)),
  });
  ids.inFlight = await api.send({ from: SMPP_SENDER, to: PERSON, body: `${SECRET} on its way` });
  await eventually(() => expect(smsc.submits).toHaveLength(2));
  return { answerWebhook, answerSubmit };
}

const totals = async () => {
  const [usage] = await gateway.query(
    'SELECT sum(messages)::int AS messages, sum(cost)::int AS cost FROM usage_counts',
  );
  return { ...usage, balance: await balanceOf(api) };
};

it('erases a person from every table, across a restart, and no late report brings them back', async () => {
  const before = await backUp();
  // prettier-ignore
  expect(tablesWith(before, TRACE)).toEqual(expect.arrayContaining([
    'api_keys', 'audit_entries', 'batches', 'carriers', 'idempotency_keys', 'ledger_entries', 'message_parts', 'messages',
    'opt_out_senders', 'opt_outs', 'smpp_long_texts', 'smpp_outbox', expect.stringMatching(/^webhook_(deliveries|log)/),
    'webhook_endpoints',
  ]));
  expect(tablesWith(before, new RegExp(BASE64)).sort()).toEqual(['smpp_long_texts', 'smpp_outbox']);

  const { answerWebhook, answerSubmit } = await holdWorkInFlight();
  const earlier = await totals();
  const erasureId = await startErasure(gateway.admin, { phoneNumber: PERSON });
  await eventually(async () =>
    expect(await messageOf(api, ids.scheduled)).toMatchObject({ status: 'canceled', to: ERASED }),
  );
  await eventually(async () => expect((await messageOf(api, ids.inboundInFlight)).redacted).toBe(true));
  answerWebhook();
  await attemptedDelivery(api, ids.inboundInFlight);
  expect(await messageOf(api, ids.inFlight)).toMatchObject({ status: 'sending', to: PERSON });

  // An erasure waits for open transactions, so this one keeps it from finishing before the process is killed.
  const rollBack = await openTransaction(gateway, 'SELECT pg_current_xact_id()');
  answerSubmit();
  await eventually(async () =>
    expect(await messageOf(api, ids.inFlight)).toMatchObject({ status: 'sent', to: ERASED }),
  );
  expect((await read(gateway.admin, `/v1/erasures/${erasureId}`)).status).toBe('running');
  await gateway.restart('SIGKILL');
  await rollBack();
  expect(await erasureDone(gateway.admin, erasureId)).toMatchObject({
    kind: 'person',
    tenantId: null,
    erasedMessages: 10,
  });

  // The first receipt finds its message. The second finds none, and is stored as it would be for a message yet to come.
  await eventually(() => expect(smsc.binds).toHaveLength(2));
  for (let count = 0; count < 2; count++)
    await smsc.sendReceipt('held', 'UNDELIV', '2025550143', smsc.submits[1].pdu);
  expect(await api.reaches(ids.inFlight, 'failed')).toMatchObject({
    error: 'Not delivered',
    errorCode: 'UNDELIV',
  });
  expect(tablesWith(await backUp(), TRACE)).toEqual([]);

  // The canceled message is refunded, and it and the one that was in flight join the counts.
  expect(await totals()).toEqual({
    messages: earlier.messages + 2,
    cost: earlier.cost + PRICE,
    balance: earlier.balance + PRICE,
  });
  expect((await ledgerOf(api)).reduce((sum, { amount }) => sum + amount, 0)).toBe(await balanceOf(api));
  expect(await messageOf(api, ids.mention)).toMatchObject({
    to: NEIGHBOUR,
    body: `Call ${ERASED} today`,
    redacted: false,
  });
  expect((await bulkRequest().expect(202)).body).toMatchObject({
    batchId: ids.batch,
    rejected: [{ to: ERASED }],
  });
  expect(await read(api, `/v1/sms/batches/${ids.batch}`)).toMatchObject({
    body: 'We open at nine',
    counts: { delivered: 2 },
  });
  expect(await other.api.reaches(await other.api.send({ to: PERSON }), 'failed')).toMatchObject({
    errorCode: 'opted_out',
  });
});
