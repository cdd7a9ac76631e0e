import { eventually, Receiver, type TestTenant, TEXT, useSharedGateway } from '../../harness/index.js';
import { deliveriesOf, encode, messagesOf, type Parameters, settledDeliveries } from './plain-http.js';

const REJECTED = '+15551230001';
const UNDELIVERED = '+15551230002';

const gateway = useSharedGateway();
let application: Receiver;
let tenant: TestTenant;

beforeEach(async () => {
  [application, tenant] = await Promise.all([new Receiver().start(), gateway.tenant()]);
});

afterEach(() => application.stop());

const calls = () =>
  application.requests.map(({ path }) => Object.fromEntries(new URL(path, application.url).searchParams));

describe('a dlr-url', () => {
  const sendsms = (codes: string, parameters: Parameters) => {
    const common = {
      username: 'app',
      password: tenant.apiKey,
      from: TEXT.from,
      to: TEXT.to,
      text: TEXT.body,
    };
    const query = encode({ ...common, 'dlr-url': `${application.url}/dlr?${codes}`, ...parameters });
    return gateway.as().get(`/cgi-bin/sendsms?${query}`).expect(202);
  };

  it.each([
    ['27', [`${REJECTED} 16`, `${UNDELIVERED} 2`, `${UNDELIVERED} 8`, `${TEXT.to} 1`, `${TEXT.to} 8`]],
    ['1', [`${TEXT.to} 1`]],
    ['2', [`${REJECTED} 16`, `${UNDELIVERED} 2`]],
    ['20', [`${REJECTED} 16`]],
  ])('with the mask %s gets the events that it names, for each receiver', async (mask, events) => {
    await sendsms('to=%p&status=%d', { 'dlr-mask': mask, to: [TEXT.to, REJECTED, UNDELIVERED].join(' ') });
    await settledDeliveries(tenant);
    expect(
      calls()
        .map(({ to, status }) => `${to} ${status}`)
        .sort(),
    ).toEqual(events);
  });

  it("is filled in for RapidSMS's codes, with the numbers as they were written", async () => {
    const codes =
      'status=%d&status_text=%A&smsc=%i&sms_id=%I&date=%t&identity=%p&from=%P&ref=%F&user=%n&kept=a%20b';
    await sendsms(codes, { 'dlr-mask': '1', to: '5551234567', from: '15550001111' });
    await settledDeliveries(tenant);
    const [{ messageId }] = await messagesOf(tenant);
    const ref = messageId.replace('msg_', 'sandbox_');
    expect(calls()).toEqual([
      {
        status: '1',
        status_text: expect.stringMatching(
          `^id:${ref} sub:001 dlvrd:001 submit date:\\d{10} done date:\\d{10} stat:DELIVRD err:000 text:$`,
        ),
        smsc: tenant.carrierId,
        sms_id: `00000000-0000-4000-8000-${messageId.slice(4)}`,
        date: expect.stringMatching(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/),
        identity: '5551234567',
        from: '15550001111',
        ref,
        user: 'app',
        kept: 'a b',
      },
    ]);
  });

  it('gets event 16 for a recipient who has opted out, and for a message that was canceled', async () => {
    await tenant.api.post('/v1/sandbox/inbound', { from: TEXT.to, to: TEXT.from, body: 'STOP' }).expect(202);
    await sendsms('status=%d&text=%A', { 'dlr-mask': '31', deferred: '60' });
    const [{ messageId }] = await messagesOf(tenant);
    await tenant.api.post(`/v1/sms/messages/${messageId}/cancel`).expect(200);
    await sendsms('status=%d&text=%A', { 'dlr-mask': '31' });
    await settledDeliveries(tenant);
    expect(
      calls()
        .map(({ status, text }) => `${status} ${text}`)
        .sort(),
    ).toEqual([
      '16 NACK/0x00000045/The message was canceled',
      '16 NACK/0x00000045/The recipient has opted out',
    ]);
  });
});

describe('a kannel endpoint', () => {
  const addEndpoint = (query: string, fields: object = {}) =>
    tenant.api
      .post('/v1/webhook-endpoints', {
        url: `${application.url}/in?${query}`,
        format: 'kannel',
        events: ['sms_inbound'],
        ...fields,
      })
      .expect(201);

  const receive = (body: string) =>
    tenant.api.post('/v1/sandbox/inbound', { from: TEXT.to, to: TEXT.from, body }).expect(202);

  const answerWith = (status: number, type: string, text: string) => {
    application.respond = (response) => response.writeHead(status, { 'content-type': type }).end(text);
  };

  it("gets playSMS's GET, in UTF-8, and sends no reply unless it is told to", async () => {
    await addEndpoint('t=%t&q=%q&a=%a&Q=%Q&smsc=%i');
    answerWith(200, 'text/plain', 'OK');
    await receive('Привет  & 😀');
    await settledDeliveries(tenant);
    expect(calls()).toEqual([
      { t: expect.any(String), q: TEXT.to, a: 'Привет & 😀', Q: TEXT.from, smsc: tenant.carrierId },
    ]);
    expect(await messagesOf(tenant)).toEqual([]);
  });

  it("gets RapidPro's POST, with the fields in its query and the text as its body", async () => {
    await addEndpoint('sender=%p&message=%b&ts=%T&id=%I', { method: 'POST' });
    const { messageId } = (await receive('Oui, café')).body;
    await settledDeliveries(tenant);
    expect(calls()).toEqual([
      {
        sender: TEXT.to,
        message: 'Oui, café',
        ts: expect.stringMatching(/^\d{10}$/),
        id: expect.stringContaining(messageId.slice(4)),
      },
    ]);
    expect(application.requests).toMatchObject([
      { raw: 'Oui, café', headers: { 'x-kannel-from': TEXT.to, 'x-kannel-to': TEXT.from } },
    ]);
  });

  it('texts its answer back once, even if the delivery is replayed', async () => {
    await addEndpoint('text=%a', { sendReplies: true });
    answerWith(200, 'text/html', '<p>Спасибо!</p>');
    await receive('Join');
    const [{ deliveryId }] = await settledDeliveries(tenant);
    await tenant.api.post(`/v1/webhook-deliveries/${deliveryId}/replay`).expect(200);
    await eventually(() => expect(calls()).toHaveLength(2));
    await settledDeliveries(tenant);
    expect(await messagesOf(tenant)).toMatchObject([{ from: TEXT.from, to: TEXT.to, body: 'Спасибо!' }]);
  });

  it.each([
    ['an error', 500, 'text/plain', 'Stack trace'],
    ['JSON', 200, 'application/json', '{"ok":true}'],
    ['an empty answer', 200, 'text/plain', ''],
  ])('texts nothing back for %s', async (_, status, type, text) => {
    await addEndpoint('text=%a', { sendReplies: true });
    answerWith(status, type, text);
    await receive('Join');
    await eventually(async () => expect(await deliveriesOf(tenant)).toMatchObject([{ attempts: 1 }]));
    expect(await messagesOf(tenant)).toEqual([]);
  });
});
