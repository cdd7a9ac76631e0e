import twilio from 'twilio';
import { type Client, eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import {
  addEndpoint,
  answer,
  DELIVERIES,
  ENDPOINTS,
  received,
  REPLY,
  simulateInbound,
  useReceivers,
  waitForDeliveries,
} from '../webhooks/webhook-helpers.js';
import { formOf, messageIdOf, SERVICE_SID, TwilioTestAccount } from './twilio-account.js';

const gateway = useSharedGateway();
const startReceiver = useReceivers();

const twiml = (verbs: string) => answer(200, { 'Content-Type': 'text/xml' }, `<Response>${verbs}</Response>`);
const outbound = async (api: Client) =>
  (await api.get('/v1/sms/messages?direction=outbound').expect(200)).body.messages;

async function setUp(respond?: Parameters<typeof startReceiver>[0], keyFields?: object) {
  const [tenant, receiver] = await Promise.all([gateway.tenant(), startReceiver(respond)]);
  return { ...tenant, receiver, account: await TwilioTestAccount.create(gateway, tenant, keyFields) };
}

/** Plays an inbound text, and returns its delivery once that has succeeded. */
async function deliverInbound(api: Client, fields?: object) {
  const messageId = await simulateInbound(api, fields);
  const [{ deliveryId }] = await waitForDeliveries(api, [{ status: 'succeeded' }], `messageId=${messageId}`);
  return (await api.get(`${DELIVERIES}/${deliveryId}`).expect(200)).body;
}

describe('a StatusCallback', () => {
  it("gets each status in order, as a form that the SDK's validator accepts", async () => {
    const { account, receiver } = await setUp();
    const statusCallback = `${receiver.url}/status?order=17&note=a%20b`;
    const { sid } = await account.sdk.messages.create({
      ...TEXT,
      messagingServiceSid: SERVICE_SID,
      statusCallback,
    });
    const requests = await received(receiver, 2);
    const common = {
      MessageSid: sid,
      SmsSid: sid,
      AccountSid: account.sid,
      From: TEXT.from,
      To: TEXT.to,
      ApiVersion: '2010-04-01',
      MessagingServiceSid: SERVICE_SID,
    };
    expect(requests.map(formOf)).toEqual(
      ['sent', 'delivered'].map((status) => ({ ...common, MessageStatus: status, SmsStatus: status })),
    );
    for (const request of requests) {
      expect(
        twilio.validateRequest(
          account.token,
          request.headers['x-twilio-signature'],
          statusCallback,
          formOf(request),
        ),
      ).toBe(true);
      expect(account.hasSigned(receiver.url, { ...request, raw: `${request.raw}&More=1` })).toBe(false);
    }

    await account.sdk.messages.create({ ...TEXT, to: '+15551230002', statusCallback });
    const failure = (await received(receiver, 4)).slice(2).map(formOf);
    expect(failure.map(({ MessageStatus, ErrorCode }) => [MessageStatus, ErrorCode])).toEqual([
      ['sent', undefined],
      ['undelivered', '30003'],
    ]);
  });

  it('is signed with the new token after a rotation, and is not called once the key is revoked', async () => {
    const { api, account, receiver } = await setUp();
    const schedule = async () => {
      const sendAt = new Date(Date.now() + 3_600_000);
      return messageIdOf(
        (await account.sdk.messages.create({ ...TEXT, sendAt, statusCallback: receiver.url })).sid,
      );
    };
    const [first, second] = [await schedule(), await schedule()];
    const { twilioAuthToken } = (await api.post(`/v1/api-keys/${account.keyId}/rotate`, {}).expect(200)).body;
    await api.post(`/v1/sms/messages/${first}/cancel`).expect(200);
    const [request] = await received(receiver, 1);
    expect(formOf(request).MessageStatus).toBe('canceled');
    expect(
      new TwilioTestAccount(gateway, account.keyId, account.sid, twilioAuthToken).hasSigned(
        receiver.url,
        request,
      ),
    ).toBe(true);

    await api.delete(`/v1/api-keys/${account.keyId}`).expect(200);
    await api.post(`/v1/sms/messages/${second}/cancel`).expect(200);
    await waitForDeliveries(
      api,
      [{ status: 'failed', attempts: 0, error: expect.stringContaining('auth token') }],
      `messageId=${second}`,
    );
    expect(receiver.requests).toHaveLength(1);
  });
});

describe('an endpoint of the format twilio', () => {
  it('gets inbound texts, and its TwiML goes back to the handset once, even if the delivery is replayed', async () => {
    const document = new twilio.twiml.MessagingResponse();
    document.message('Thanks & <goodbye> 😀');
    document.message({ to: '+15557654321', action: '/forwarded' }, '').body('Forwarded');
    const { api, account, receiver } = await setUp((response, { path }) =>
      response.end(path === '/sms' ? document.toString() : ''),
    );
    const endpoint = await addEndpoint(gateway.admin, `${receiver.url}/sms`, {
      format: 'twilio',
      keyId: account.keyId,
    });
    expect(endpoint).toMatchObject({ format: 'twilio', sendReplies: true, keyId: account.keyId });

    const { deliveryId, messageId, attemptLog } = await deliverInbound(api);
    expect(attemptLog).toMatchObject([{ responseStatus: 200, responseBody: '' }]);
    const [request] = receiver.requests;
    expect(formOf(request)).toMatchObject({
      From: REPLY.from,
      To: REPLY.to,
      Body: REPLY.body,
      NumMedia: '0',
      SmsStatus: 'received',
      AccountSid: account.sid,
    });
    expect(messageIdOf(formOf(request).MessageSid)).toBe(messageId);
    expect(account.hasSigned(receiver.url, request)).toBe(true);
    expect(await account.sdk.messages.list({ from: TEXT.from })).toMatchObject([
      { to: '+15557654321', body: 'Forwarded', direction: 'outbound-reply' },
      { to: REPLY.from, body: 'Thanks & <goodbye> 😀', direction: 'outbound-reply' },
    ]);
    expect(
      (await received(receiver, 3))
        .slice(1)
        .map((each) => [each.path, account.hasSigned(receiver.url, each)]),
    ).toEqual(Array(2).fill(['/forwarded', true]));

    const replay = async (attempts: number) => {
      await api.post(`${DELIVERIES}/${deliveryId}/replay`).expect(200);
      await waitForDeliveries(api, [{ status: 'succeeded', attempts }], `messageId=${messageId}`);
      expect(await outbound(api)).toHaveLength(2);
    };
    // This is what a worker leaves that dies between sending the replies and storing the attempt.
    await gateway.query(`UPDATE webhook_log SET log = '[]' WHERE id = $1`, [deliveryId]);
    await replay(2);
    // A day later, the replies' idempotency keys have expired.
    await gateway.query('DELETE FROM idempotency_keys WHERE id LIKE $1', [`%${deliveryId}%`]);
    await replay(3);
  });

  it('never texts an error, a page or a test, and says why a reply was not sent', async () => {
    const { api, account, receiver } = await setUp(
      answer(500, {}, '<Response><Message>Oops</Message></Response>'),
      { dailyCap: 1 },
    );
    const { path } = await addEndpoint(api, receiver.url, { format: 'twilio', keyId: account.keyId });
    await waitForDeliveries(
      api,
      [{ status: 'pending', attempts: 1 }],
      `messageId=${await simulateInbound(api)}`,
    );
    const replyErrorOf = async (respond: typeof receiver.respond) => {
      receiver.respond = respond;
      return (await deliverInbound(api)).attemptLog[0].replyError;
    };
    expect(await replyErrorOf(answer(200, { 'Content-Type': 'text/plain' }, 'OK'))).toBeUndefined();
    expect(
      await replyErrorOf(twiml('<Message>Look<Media>ftp://127.0.0.1/cat.png</Media></Message>')),
    ).toContain('mediaUrls');
    expect(await replyErrorOf(twiml('<Message to="nobody">Hi</Message>'))).toContain('E.164');
    receiver.respond = twiml('<Message>Hi</Message>');
    await api.post(`${path}/test`).expect(200, { ok: true });
    expect(account.hasSigned(receiver.url, receiver.requests.at(-1)!)).toBe(true);
    await api.put(path, { sendReplies: false }).expect(200);
    expect(await replyErrorOf(receiver.respond)).toBeUndefined();
    expect(await outbound(api)).toEqual([]);

    await api.put(path, { sendReplies: true }).expect(200);
    expect(await replyErrorOf(twiml('<Message>One</Message><Message>Two</Message>'))).toContain('daily cap');
    expect(await outbound(api)).toMatchObject([{ body: 'One' }]);
  });

  it('reads TwiML in the charset that it names', async () => {
    const document = Buffer.from(
      '<?xml version="1.0" encoding="ISO-8859-1"?><Response><Message>Café</Message></Response>',
      'latin1',
    );
    const { api, account, receiver } = await setUp((response) => response.end(document));
    await addEndpoint(api, receiver.url, { format: 'twilio', keyId: account.keyId });
    await deliverInbound(api);
    expect(await outbound(api)).toMatchObject([{ body: 'Café' }]);
  });

  it('cannot answer a STOP', async () => {
    const { api, account, receiver } = await setUp(twiml('<Message>Please stay</Message>'));
    await addEndpoint(api, receiver.url, { format: 'twilio', keyId: account.keyId });
    await deliverInbound(api, { body: 'STOP' });
    await eventually(async () =>
      expect(await outbound(api)).toMatchObject([{ status: 'failed', errorCode: 'opted_out' }]),
    );
  });

  it('needs a Twilio key of its own app, and replies need a caller that may send as much itself', async () => {
    const { api, account, receiver, keyId, tenantId } = await setUp();
    const add = (client: Client, fields: object) =>
      client.post(ENDPOINTS, {
        url: receiver.url,
        events: ['sms_inbound'],
        format: 'twilio',
        keyId: account.keyId,
        ...fields,
      });
    await add(api, { keyId: undefined }).expect(400).expect('X-Error-Field', 'keyId');
    await add(api, { keyId }).expect(400).expect('X-Error-Field', 'keyId');
    await add(api, { format: 'postern' }).expect(400).expect('X-Error-Field', 'keyId');
    await add(api, { format: 'postern', keyId: undefined, sendReplies: true })
      .expect(400)
      .expect('X-Error-Field', 'sendReplies');
    const sibling = await gateway.app(tenantId);
    await add(sibling.api, {}).expect(404);
    await add(gateway.admin, { appId: sibling.appId }).expect(400).expect('X-Error-Field', 'keyId');

    const reader = await api.createKey({ scopes: ['webhooks:write', 'sms:read'] });
    await add(reader.api, {}).expect(403);
    await add((await api.createKey({ dailyCap: 1 })).api, {}).expect(403);
    for (const limit of [{ allowedIps: ['198.18.0.0/15'] }, { expiresAt: new Date(Date.now() + 3_600_000) }])
      await add((await api.createKey(limit)).api, {})
        .expect(403)
        .expect('X-Error-Code', 'not_covered');
    const quiet = `${ENDPOINTS}/${(await add(reader.api, { sendReplies: false }).expect(201)).body.endpointId}`;
    await reader.api.put(quiet, { sendReplies: true }).expect(403);
    await api.put(quiet, { sendReplies: true }).expect(200);
    await reader.api.put(quiet, { url: `${receiver.url}/elsewhere` }).expect(403);
  });

  it("is made, changed and removed by a number's SmsUrl, and by a service's InboundRequestUrl", async () => {
    const { api, account, receiver, tenantId } = await setUp();
    await gateway.carrier(tenantId, { type: 'sandbox', numbers: [TEXT.from, '+15550002222'] });
    const [number] = await account.sdk.incomingPhoneNumbers.list({ phoneNumber: TEXT.from });
    await expect(number.update({ smsUrl: 'nowhere' })).rejects.toMatchObject({
      code: 21402,
      message: expect.stringContaining('SmsUrl'),
    });
    await number.update({ smsUrl: `${receiver.url}/old` });
    const smsUrl = `${receiver.url}/sms?inbox=1`;
    expect(await number.update({ smsUrl, smsMethod: 'GET' })).toMatchObject({ smsUrl, smsMethod: 'GET' });
    await simulateInbound(api, { to: '+15550002222' });
    await deliverInbound(api);
    const [request] = await received(receiver, 1);
    expect(Object.fromEntries(new URL(request.path, receiver.url).searchParams)).toMatchObject({
      inbox: '1',
      To: TEXT.from,
      Body: REPLY.body,
    });
    expect(account.hasSigned(receiver.url, request)).toBe(true);

    const service = account.sdk.messaging.v1.services(SERVICE_SID);
    await expect(service.update({ inboundRequestUrl: receiver.url })).rejects.toMatchObject({
      message: expect.stringContaining('SmsUrl'),
    });
    expect(await number.update({ smsUrl: '' })).toMatchObject({ smsUrl: '' });
    const inboundRequestUrl = `${receiver.url}/service`;
    expect(await account.sdk.messaging.v1.services(SERVICE_SID).update({ inboundRequestUrl })).toMatchObject({
      inboundRequestUrl,
    });
    await deliverInbound(api);
    expect((await received(receiver, 2))[1].path).toBe('/service');
    await expect(number.update({ smsUrl })).rejects.toMatchObject({ status: 400 });
    await expect(service.update({ useInboundWebhookOnNumber: true })).rejects.toMatchObject({ status: 400 });
  });
});
