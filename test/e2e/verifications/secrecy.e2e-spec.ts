/** Sends codes through carriers that quote them back, and searches everything that the gateway shows or stores. */
import {
  eventually,
  PosternProcess,
  Receiver,
  type TestTenant,
  TEXT,
  useGateway,
} from '../../harness/index.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';
import { newSid, twilioError, TwilioSimulator } from '../../simulators/twilio-simulator.js';
import { useCarrierFixtures } from '../carriers/carrier-fixtures.js';
import { dumpDatabase } from '../every-route/database.js';
import { messageOf, read } from '../forgetting/forgetting-helpers.js';
import { TestSocket } from '../realtime/test-socket.js';
import { check, codeIn, start, startInSandbox } from './code-helpers.js';

/** Ten digits do not turn up in a database by chance. */
const LONG_CODE = { codeLength: 10 };
const MASKED = 'Your verification code is: **********';

const gateway = useGateway({ MESSAGE_RETENTION: '7d' });
const { addCarrier, run } = useCarrierFixtures(gateway);

/** Creates a tenant with this carrier, which listens to its events by webhook and WebSocket. */
async function watchedTenant(carrierFields: object) {
  const receiver = await run(new Receiver().start());
  const tenant = await gateway.tenant({ sandbox: false });
  await tenant.api.post('/v1/webhook-endpoints', { url: receiver.url, events: ['sms_status'] }).expect(201);
  const socket = await TestSocket.openAuthenticated(tenant.api);
  return { ...tenant, ...(await addCarrier(tenant.tenantId, carrierFields)), receiver, socket };
}

async function expectNowhere(
  code: string,
  { api, tenantId, receiver, socket }: TestTenant & { receiver: Receiver; socket: TestSocket },
  lastMessageId: string,
) {
  const { status } = await messageOf(api, lastMessageId);
  const lastEvent = expect.objectContaining({ messageId: lastMessageId, status });
  await eventually(() => {
    expect(receiver.requests.map(({ body }) => body)).toContainEqual(lastEvent);
    expect(socket.frames).toContainEqual(lastEvent);
  });
  const { messages } = await read(api, '/v1/sms/messages');
  const lists = [
    'sms/messages',
    'sms/messages/export',
    'carriers',
    'overview',
    'audit',
    'webhook-deliveries',
  ];
  const paths = [
    ...lists.map((list) => `/v1/${list}?tenantId=${tenantId}`),
    ...messages.map(({ messageId }) => `/v1/sms/messages/${messageId}/timeline`),
  ];
  const places = {
    routes: await Promise.all(paths.map(async (path) => (await gateway.admin.get(path).expect(200)).text)),
    webhooks: receiver.requests,
    frames: socket.frames,
    log: await gateway.readLog(),
    database: await dumpDatabase(gateway),
  };
  expect(
    Object.entries(places).flatMap(([name, seen]) => (JSON.stringify(seen).includes(code) ? name : [])),
  ).toEqual([]);
  expect(
    await gateway.query('SELECT FROM messages WHERE tenant_id = $1 AND sealed_body IS NOT NULL', [tenantId]),
  ).toEqual([]);
}

it('gives the code to the handset alone, also while its message waits', async () => {
  const smsc = await run(SmscSimulator.start());
  let answer!: () => void;
  smsc.script.push({ after: new Promise<void>((resolve) => (answer = resolve)) });
  const tenant = await watchedTenant({ type: 'smpp', config: smsc.config });
  const { api } = tenant;
  const { messageId } = (await start(api, LONG_CODE).expect(201)).body;

  const code = await eventually(() => codeIn(smsc.submits[0].text));
  expect(await messageOf(api, messageId)).toMatchObject({ status: 'sending', body: MASKED });
  expect((await dumpDatabase(gateway)).includes(code)).toBe(false);
  answer();
  expect(await api.reaches(messageId, 'delivered')).toMatchObject({ body: MASKED });
  await check(api, code).expect(200, /approved/);
  await expectNowhere(code, tenant, messageId);
});

it("masks the code in a carrier's errors and delivery receipts", async () => {
  const twilio = await run(new TwilioSimulator().start());
  const tenant = await watchedTenant({ type: 'twilio', config: twilio.config });
  const { api } = tenant;
  const first = (await start(api, LONG_CODE).expect(201)).body.messageId;
  await api.reaches(first, 'sent');
  const [{ body: text, sid, statusCallback }] = twilio.messages;
  const code = codeIn(text);

  const report = {
    AccountSid: twilio.accountSid,
    MessageStatus: 'undelivered',
    ErrorCode: `Filtered ${text}`,
  };
  await twilio.callBack(statusCallback!, { ...report, MessageSid: sid });
  expect((await api.reaches(first, 'failed')).error).toContain(`Filtered ${MASKED}`);
  // This receipt matches no message, so it is stored in case one turns up.
  await twilio.callBack(tenant.callbackUrl, { ...report, MessageSid: newSid() });
  expect(
    await gateway.query(
      `SELECT FROM message_parts WHERE carrier_id = $1 AND receipt->>'error' LIKE '%Filtered%'`,
      [tenant.carrierId],
    ),
  ).toHaveLength(1);

  twilio.fail(
    'send',
    { status: 503, headers: { 'retry-after': '0.01' }, body: { message: `Try ${code} later` } },
    twilioError(400, 21617, `Bad body "${text}"`),
  );
  const second = (await start(api).expect(201)).body.messageId;
  expect(await api.reaches(second, 'failed')).toMatchObject({
    error: 'Twilio answered 400: Bad body "[redacted]" (21617)',
    errorCode: '21617',
  });
  expect((await tenant.read()).lastError).toBe('Twilio answered 503: Try ********** later');
  await expectNowhere(code, tenant, second);
});

it('keeps the code out of a message that no sandbox took, and lets no sender supply a sealed text', async () => {
  const { api } = await gateway.tenant();
  const { messageId } = (await start(api, { ...LONG_CODE, to: '+15551230001' }).expect(201)).body;
  expect(await api.reaches(messageId, 'failed')).toMatchObject({ body: MASKED });
  expect(await api.reaches(await api.send({ sealedBody: 'x' }), 'delivered')).toMatchObject({
    body: TEXT.body,
  });
});

it('never gives one code both to a sandbox and to a handset', async () => {
  const smsc = await run(SmscSimulator.start());
  const { api, tenantId } = await gateway.tenant();
  const REAL_SENDER = { from: '+15005550123' };
  await addCarrier(tenantId, { type: 'smpp', config: smsc.config, numbers: [REAL_SENDER.from] });
  const shown = await startInSandbox(api, LONG_CODE);

  await start(api, REAL_SENDER).expect(201);
  const real = await eventually(() => codeIn(smsc.submits[0].text));
  expect(real).not.toBe(shown.code);
  await start(api).expect(409).expect('X-Error-Code', 'real_code');
  expect((await check(api, shown.code).expect(200)).body.status).toBe('pending');
  await check(api, real).expect(200, /approved/);
});

it('does not fail a code over from a real carrier to a sandbox', async () => {
  const twilio = await run(new TwilioSimulator().start());
  const { api, tenantId, carrierId } = await gateway.tenant();
  await gateway.admin.put(`/v1/carriers/${carrierId}`, { priority: 900 }).expect(200);
  await addCarrier(tenantId, { type: 'twilio', config: twilio.config, priority: 1 });
  const outage = { status: 503, headers: { 'retry-after': '0.01' }, body: {} };

  twilio.fail('send', outage);
  const { messageId } = (await start(api, LONG_CODE).expect(201)).body;
  expect(await api.reaches(messageId, 'sent')).toMatchObject({ body: MASKED });
  expect(twilio.messages).toHaveLength(1);
  twilio.fail('send', outage);
  expect(await api.reaches(await api.send(), 'delivered')).toMatchObject({ carrierId });
});

it('refuses a code that no carrier takes, and starts no verification', async () => {
  const { api } = await gateway.tenant({ sandbox: false });
  await start(api).expect(422).expect('X-Error-Code', 'no_carrier');
  await check(api, '123456').expect(404);
});

it('deletes a verification that is older than MESSAGE_RETENTION', async () => {
  const { api, tenantId } = await gateway.tenant();
  const old = await startInSandbox(api);
  await check(api, old.code).expect(200);
  const { verificationId: id, code } = await startInSandbox(api);
  await check(api, code).expect(200);
  await gateway.query(`UPDATE verifications SET created_at = now() - interval '8 days' WHERE id = $1`, [
    old.verificationId,
  ]);
  await eventually(async () =>
    expect(await gateway.query('SELECT id FROM verifications WHERE tenant_id = $1', [tenantId])).toEqual([
      { id },
    ]),
  );
});

it('still sends and approves a code after SECRET_KEY has changed', async () => {
  const { api, carrierId } = await gateway.tenant();
  await gateway.query(`UPDATE carriers SET resting_until = now() + interval '1 hour' WHERE id = $1`, [
    carrierId,
  ]);
  const { messageId } = (await start(api).expect(201)).body;
  await gateway.main.stop('SIGTERM');
  expect(await gateway.query('SELECT id FROM messages WHERE sealed_body IS NOT NULL')).toEqual([
    { id: messageId },
  ]);
  const NEW_SECRET_KEY = 'n'.repeat(40);
  const change = new PosternProcess(['change-secret-key'], { ...gateway.env, NEW_SECRET_KEY });
  expect(await change.exited).toBe(0);

  await gateway.query('UPDATE carriers SET resting_until = NULL WHERE id = $1', [carrierId]);
  await gateway.updateWaiting('SET due_at = now() WHERE id = $1', [messageId]);
  await gateway.restart('SIGTERM', { SECRET_KEY: NEW_SECRET_KEY });
  const { body } = await api.reaches(messageId, 'delivered');
  await check(api, codeIn(body)).expect(200, /approved/);
});
