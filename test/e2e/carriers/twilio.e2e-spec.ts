import { eventually, freePort, Receiver, TEXT, useGateway } from '../../harness/index.js';
import { postToLoopback } from '../../simulators/scripted-api.js';
import { newSid, twilioError, TwilioSimulator } from '../../simulators/twilio-simulator.js';

/**
 * This URL is only signed, and never called. The simulator plays the TLS proxy, and posts to the gateway's own port.
 */
const PUBLIC_URL = 'https://sms.example.test';
const gateway = useGateway({ PUBLIC_URL });
const simulators: TwilioSimulator[] = [];
afterAll(() => Promise.all(simulators.map((each) => each.stop())));

const REPLY = { from: TEXT.to, to: TEXT.from, body: 'Yes & no + é' };

async function connect(fields: object = {}) {
  const twilio = await new TwilioSimulator().start();
  simulators.push(twilio);
  twilio.forward = (url) => url.replace(PUBLIC_URL, gateway.url);
  const { tenantId, api } = await gateway.tenant({ sandbox: false });
  const carrier = await gateway.carrier(tenantId, { type: 'twilio', config: twilio.config, ...fields });
  const steps = async (id: string) => (await api.timeline(id)).map(({ type }: { type: string }) => type);
  const sent = async (text: object = {}) => (await api.reaches(await api.send(text), 'sent')).messageId;
  return { twilio, api, steps, sent, ...(carrier as { carrierId: string; callbackUrl: string }) };
}

describe('callbacks', () => {
  it.concurrent('checks the signature against the public URL, and refuses an altered body', async () => {
    const { twilio, api, carrierId, callbackUrl } = await connect();
    expect(callbackUrl).toBe(`${PUBLIC_URL}/v1/webhooks/twilio/${carrierId}#rc=3&rp=ct,rt,5xx`);
    const form = { MessageSid: newSid(), From: REPLY.from, To: REPLY.to, Body: REPLY.body };

    const altered = await twilio.callBack(callbackUrl, form, { Body: 'Altered' });
    expect([altered.status, await altered.json()]).toEqual([403, { error: 'Invalid Twilio signature' }]);
    expect((await twilio.callBack(twilio.forward(callbackUrl), form)).status).toBe(403);
    expect((await postToLoopback(twilio.forward(callbackUrl), {}, '{}')).status).toBe(403);
    expect((await api.get('/v1/sms/messages')).body.total).toBe(0);

    const signed = await twilio.callBack(callbackUrl, form);
    expect(signed.headers.get('content-type')).toMatch(/^text\/xml/);
    expect([signed.status, await signed.text()]).toEqual([
      200,
      expect.stringContaining('<Response></Response>'),
    ]);
    expect((await api.get('/v1/sms/messages')).body.messages).toMatchObject([REPLY]);
  });

  it.concurrent('says what is wrong with a callback that it cannot use', async () => {
    const { twilio, callbackUrl } = await connect();
    const { carrierId: sandboxId } = await gateway.tenant();
    const answer = async (url: string, form: Record<string, string>) => {
      const reply = await twilio.callBack(url, form);
      return [reply.status, ((await reply.json()) as { error: string }).error];
    };
    expect(await answer(callbackUrl, { Body: 'Hi' })).toEqual([400, 'MessageSid is required']);
    expect(await answer(callbackUrl, { MessageSid: 'SM1' })).toEqual([400, 'From and To are required']);
    expect(await answer(callbackUrl, { Body: 'a'.repeat(110_000) })).toEqual([413, 'Payload too large']);
    expect(await answer(callbackUrl.replace(/car_\w+/, sandboxId), {})).toEqual([404, 'Carrier not found']);
  });

  it.concurrent(
    'matches a status at the bare callbackUrl by its MessageSid, before the reply too',
    async () => {
      const { twilio, api, callbackUrl, sent } = await connect();
      const deliver = ({ sid }: { sid: string }) =>
        twilio.callBack(callbackUrl, { MessageSid: sid, MessageStatus: 'delivered' });
      const late = await sent();
      await deliver(twilio.messages[0]);
      await api.reaches(late, 'delivered');

      twilio.beforeReply = deliver;
      await api.reaches(await api.send(), 'delivered');
    },
  );

  it.concurrent('keeps delivered when sent comes late, or at the same time', async () => {
    const { twilio, api, steps, sent } = await connect();
    const first = await sent();
    await twilio.report(twilio.messages[0], 'delivered');
    await twilio.report(twilio.messages[0], 'sent');

    const ids = await Promise.all(Array.from({ length: 50 }, () => api.send()));
    await eventually(() => expect(twilio.messages).toHaveLength(51));
    await Promise.all(
      twilio.messages.flatMap((message) => [
        twilio.report(message, 'delivered'),
        twilio.report(message, 'sent'),
      ]),
    );
    expect((await api.get('/v1/sms/messages?status=delivered')).body.total).toBe(51);
    for (const id of [first, ...ids])
      expect(await steps(id)).toEqual(['accepted', 'sent', 'receipt', 'delivered']);
  });

  it.concurrent("does not let one account's callback touch another carrier's message", async () => {
    const [ours, theirs] = await Promise.all([connect(), connect()]);
    const id = await ours.sent();
    const form = { MessageSid: ours.twilio.messages[0].sid, MessageStatus: 'delivered' };
    expect((await theirs.twilio.callBack(`${theirs.callbackUrl}?messageId=${id}`, form)).status).toBe(200);
    expect((await ours.api.get(`/v1/sms/status/${id}`)).body.status).toBe('sent');
  });

  it.concurrent(
    'does not retry after a lost reply when a callback shows that the message was sent',
    async () => {
      const { twilio, api } = await connect();
      twilio.fail('send', 'drop-reply');
      twilio.beforeReply = (message) => twilio.report(message, 'sent');
      const id = await api.send();
      const { rcMessageId } = await api.reaches(id, 'sent');
      await twilio.report(twilio.messages[0], 'undelivered', 30003);

      expect(await api.reaches(id, 'failed')).toMatchObject({
        errorCode: '30003',
        error: 'Twilio reports undelivered: the handset is unreachable (30003)',
      });
      expect(twilio.messages.map(({ sid }) => sid)).toEqual([rcMessageId]);
    },
  );
});

describe('an outage', () => {
  it.concurrent('of a moment loses no callback, since its address asks Twilio to retry a 5xx', async () => {
    const { twilio, api, callbackUrl, sent } = await connect();
    const proxy = await new Receiver().start();
    proxy.respond = (response) => response.writeHead(502).end();
    const id = await sent();
    const routes = [proxy.url, gateway.url, proxy.url, gateway.url];
    twilio.forward = (url) => url.replace(PUBLIC_URL, routes.shift()!);
    const replies = [
      await twilio.report(twilio.messages[0], 'delivered'),
      await twilio.receive(callbackUrl, REPLY),
    ];
    await proxy.stop();
    expect([routes, ...replies.map(({ status }) => status)]).toEqual([[], 200, 200]);
    await api.reaches(id, 'delivered');
  });

  it.concurrent(
    'that outlasts the retries is caught up from the message list, each message once',
    async () => {
      const { twilio, api, callbackUrl, sent } = await connect();
      const neighbour = {
        type: 'twilio',
        numbers: ['+15550007777'],
        config: { ...twilio.config, catchUp: false },
      };
      await gateway.carrier((await gateway.tenant({ sandbox: false })).tenantId, neighbour);
      twilio.maxPageSize = 2;
      const [delivered, failed] = [await sent(), await sent({ to: '+15551230009' })];
      await twilio.receive(callbackUrl, { ...REPLY, body: 'Heard' });

      const closed = `http://127.0.0.1:${await freePort()}`;
      twilio.forward = (url) => url.replace(PUBLIC_URL, closed);
      await Promise.allSettled([
        twilio.report(twilio.messages[0], 'delivered'),
        twilio.report(twilio.messages[1], 'undelivered', 30003),
        twilio.receive(callbackUrl, { ...REPLY, body: 'STOP' }),
        twilio.receive(callbackUrl, { ...REPLY, to: '+15550007777', body: "For another tenant's number" }),
      ]);
      await api.reaches(delivered, 'delivered');
      expect(await api.reaches(failed, 'failed')).toMatchObject({ errorCode: '30003' });
      await eventually(async () => expect((await api.get('/v1/opt-outs')).body.total).toBe(1));
      const { messages } = (await api.get('/v1/sms/messages?direction=inbound')).body;
      expect(messages.map(({ body }) => body)).toEqual(['STOP', 'Heard']);
    },
  );
});

describe('sending', () => {
  it.concurrent('does not retry an invalid number', async () => {
    const { twilio, api, steps } = await connect();
    twilio.fail('send', twilioError(400, 21211, "Invalid 'To' Phone Number"));
    const id = await api.send();
    expect(await api.reaches(id, 'failed')).toMatchObject({
      errorCode: '21211',
      error: "Twilio answered 400: Invalid 'To' Phone Number (21211)",
    });
    expect(await steps(id)).toEqual(['accepted', 'attempt', 'failed']);
    expect(twilio.count('send')).toBe(1);
  });

  it.concurrent.each([
    ['too many requests', twilioError(429, 20429, 'Too Many Requests'), undefined],
    ['a full queue', twilioError(400, 21611, 'The queue is full'), undefined],
    ['a 503', { status: 503, body: '<html>' }, undefined],
    ['a 500', twilioError(500, 20500, 'Internal Server Error'), true],
    ['a 201 with no SID', { status: 201, body: '<html>' }, true],
  ])('sends again after %s, and notes whether that may duplicate', async (_, fault, possibleDuplicate) => {
    const { twilio, api, sent } = await connect();
    twilio.fail('send', fault);
    const [, attempt] = await api.timeline(await sent());
    expect([attempt.type, attempt.possibleDuplicate]).toEqual(['attempt', possibleDuplicate]);
  });

  it.concurrent(
    'keeps messages while the auth token is wrong, and sends them once it is mended',
    async () => {
      const { twilio, api, carrierId } = await connect();
      const path = `/v1/carriers/${carrierId}`;
      await gateway.admin.put(path, { config: { authToken: 'wrong' } }).expect(200);
      const id = await api.send();
      await eventually(async () =>
        expect((await api.get(path)).body.lastError).toBe('Twilio refused the credentials (20003)'),
      );
      await gateway.admin.put(path, { config: { authToken: twilio.authToken } }).expect(200);
      await api.reaches(id, 'sent');
    },
  );

  it.concurrent('tells Twilio when a message expires, if Twilio would keep it longer', async () => {
    const { twilio, sent } = await connect();
    await sent();
    await sent({ expiresAt: new Date(Date.now() + 600_000).toISOString() });
    expect(twilio.messages[0].validityPeriod).toBeUndefined();
    expect(twilio.messages[1].validityPeriod).toBeGreaterThan(500);
    expect(twilio.messages[1].validityPeriod).toBeLessThanOrEqual(600);
  });

  it.concurrent('fails the connection test of a suspended account', async () => {
    const { twilio, carrierId } = await connect();
    twilio.accountStatus = 'suspended';
    await gateway.admin
      .post(`/v1/carriers/${carrierId}/test`)
      .expect(200, { ok: false, error: 'The Twilio account is suspended' });
  });
});
