import {
  avoidMidnight,
  freePort,
  type Client,
  type TestTenant,
  TEXT,
  useSharedGateway,
} from '../../harness/index.js';
import { personalKey, signIn } from '../../harness/people.js';
import { PRICE, prepaidTenant } from '../billing/prepaid.js';
import { BAD_VALUES, encode, messagesOf, type Parameters, readTraces, utf16be } from './plain-http.js';

const PATH = '/cgi-bin/sendsms';
const ACCEPTED = '0: Accepted for delivery';
const AUTHORIZATION_FAILED = 'Authorization failed for sendsms';
const TRY_LATER = 'Temporal failure, try again later.';
const DLR_URL = 'http://127.0.0.1:9/dlr';

const gateway = useSharedGateway();
let tenant: TestTenant;

beforeAll(async () => {
  tenant = await gateway.tenant();
});

const queryOf = (password: string | undefined, parameters: Parameters = {}) =>
  encode({ username: 'app', password, from: TEXT.from, to: TEXT.to, text: TEXT.body, ...parameters });

const sendsms = (password: string | undefined, parameters?: Parameters, client: Client = gateway.as()) =>
  client.get(`${PATH}?${queryOf(password, parameters)}`);

const post = (password: string, type: string, body: string) =>
  gateway
    .as()
    .post(PATH)
    .set({ 'X-Kannel-Password': password, 'X-Kannel-From': TEXT.from, 'X-Kannel-To': TEXT.to })
    .type(type)
    .send(body);

describe('the requests of real clients', () => {
  const rapidPro = { 'dlr-mask': '27', priority: '1' };
  const playSms = { account: 'admin', from: '15550001111', to: '15551234567' };

  it.each<[string, Parameters, string]>([
    ['RapidPro', { ...rapidPro, text: 'café @ 5€' }, 'café @ 5€'],
    ['RapidPro, in Unicode', { ...rapidPro, coding: '2', text: utf16be('Ж 😀') }, 'Ж 😀'],
    ['an older RapidPro, in Unicode', { ...rapidPro, coding: '2', charset: 'utf8', text: 'Ж 😀' }, 'Ж 😀'],
    ['RapidPro, to a national number', { ...rapidPro, to: '5551234567' }, TEXT.body],
    ['playSMS, in Unicode', { ...playSms, coding: '2', charset: 'UTF-16BE', text: utf16be('Ж') }, 'Ж'],
    ['RapidSMS', { coding: '0', charset: 'ascii', smsc: 'modem' }, TEXT.body],
  ])('accepts one from %s', async (_, parameters, body) => {
    await sendsms(tenant.apiKey, parameters)
      .expect(202, ACCEPTED)
      .expect('Content-Type', /^text\/html/);
    expect((await messagesOf(tenant))[0]).toMatchObject({ from: TEXT.from, to: TEXT.to, body });
  });

  it('passes on a flash message from playSMS, and refuses it if no carrier can send one', async () => {
    await sendsms(tenant.apiKey, { ...playSms, mclass: '0' }).expect(202, ACCEPTED);
    expect((await messagesOf(tenant))[0]).toMatchObject({ flash: true });

    const other = await gateway.tenant({ sandbox: false });
    const config = {
      accountSid: `AC${'0'.repeat(32)}`,
      authToken: 'unused',
      baseUrl: `http://127.0.0.1:${await freePort()}`,
      catchUp: false,
    };
    await gateway.carrier(other.tenantId, { type: 'twilio', config });
    await sendsms(other.apiKey, { mclass: '0' })
      .expect(400, 'MClass field not supported, rejected')
      .expect('X-Error-Code', 'flash_not_supported');
  });

  it('refuses a message for the SIM card by name', async () => {
    await sendsms(tenant.apiKey, { ...playSms, mclass: '2' })
      .expect(400, 'MClass field not supported, rejected')
      .expect('X-Error-Field', 'mclass');
  });

  it('accepts a POST, as plain text or as XML', async () => {
    await post(tenant.apiKey, 'text/plain; charset=utf-8', 'By POST: Ж').expect(202, ACCEPTED);
    const xml = `<message><submit><da><number>${TEXT.to}</number></da><oa><number>${TEXT.from}</number></oa>
      <from><password>${tenant.apiKey}</password></from><ud>In XML</ud></submit></message>`;
    await post('', 'text/xml', xml).expect(202, ACCEPTED);
    expect((await messagesOf(tenant)).slice(0, 2)).toMatchObject([
      { body: 'In XML' },
      { body: 'By POST: Ж' },
    ]);
  });
});

it("reads national numbers in the carrier's country, and sends from a short code that it lists", async () => {
  const own = await gateway.tenant({ sandbox: false });
  await gateway.carrier(own.tenantId, { type: 'sandbox', country: 'RW', numbers: ['2020'] });
  await sendsms(own.apiKey, { from: '2020', to: '0788383383' }).expect(202);
  await sendsms(own.apiKey, { from: 'ACME' }).expect(400, /^Sender is not .*, rejected$/);
  await sendsms(own.apiKey).expect(403, 'Not routable. Do not try again.');
  expect(await messagesOf(own)).toMatchObject([{ from: '2020', to: '+250788383383' }]);
});

it('holds a deferred message, and counts its validity from now', async () => {
  await sendsms(tenant.apiKey, { deferred: '60', validity: '90' }).expect(202);
  const [{ status, sendAt, expiresAt }] = await messagesOf(tenant);
  expect(status).toBe('scheduled');
  expect((Date.parse(expiresAt) - Date.parse(sendAt)) / 60_000).toBeCloseTo(30, 1);
  await sendsms(tenant.apiKey, { deferred: '60', validity: '30' }).expect(400, /^Validity field ends before/);
});

describe('several receivers', () => {
  const to = '+15551230011 15551230012 +15551230012';

  it('get one message each, however often they are named', async () => {
    const own = await gateway.tenant();
    await sendsms(own.apiKey, { to }).expect(202, ACCEPTED);
    expect((await messagesOf(own)).map(({ to }) => to).sort()).toEqual(['+15551230011', '+15551230012']);
  });

  it('need the scope sms:bulk', async () => {
    const { apiKey } = await tenant.api.createKey({ scopes: ['sms:send'] });
    await sendsms(apiKey, { to }).expect(403, 'Several receivers need the scope sms:bulk, rejected');
    await sendsms(apiKey).expect(202);
  });

  it('are charged and accepted all together, or not at all', async () => {
    const own = await prepaidTenant(gateway, 1);
    await sendsms(own.apiKey, { to }).expect(402, 'The balance is too low, rejected');
    await sendsms(own.apiKey, { to: `${TEXT.to} 123` }).expect(400, /^Number\(s\) has\/have been denied/);
    await sendsms(own.apiKey).expect(202);
    expect(await messagesOf(own)).toMatchObject([{ cost: PRICE }]);
  });
});

describe('the password', () => {
  it('may be any API key under any user name, and nothing else', async () => {
    const person = await signIn(gateway, { role: 'developer', tenantId: tenant.tenantId });
    const { secret } = await personalKey(gateway, person);
    await sendsms(undefined, { username: undefined, pass: secret }).expect(202);
    for (const password of [person.token, 'wrong', '', undefined])
      await sendsms(password).expect(403, AUTHORIZATION_FAILED);
    await sendsms(undefined, {}, tenant.api).expect(403, AUTHORIZATION_FAILED);
  });

  it('needs the scope sms:send, and stops working when its key is revoked', async () => {
    const reader = await tenant.api.createKey({ scopes: ['sms:read'] });
    await sendsms(reader.apiKey).expect(403, AUTHORIZATION_FAILED).expect('X-Error-Code', 'missing_scope');
    const { apiKey, keyId } = await tenant.api.createKey();
    await sendsms(apiKey).expect(202);
    await tenant.api.delete(`/v1/api-keys/${keyId}`).expect(200);
    await sendsms(apiKey).expect(403, AUTHORIZATION_FAILED);
  });

  it.each([
    [{ rateLimit: 1 }, 'rate_limited'],
    [{ dailyCap: 1 }, 'daily_cap'],
  ])("is held to its key's %j", async (limits, code) => {
    await avoidMidnight();
    const { apiKey } = await tenant.api.createKey(limits);
    await sendsms(apiKey).expect(202);
    await sendsms(apiKey).expect(429, TRY_LATER).expect('X-Error-Code', code).expect('Retry-After', /^\d+$/);
  });

  it('cannot be guessed at length from one address', async () => {
    const client = gateway.as();
    for (let guess = 0; guess < 10; guess++) await sendsms(`guess${guess}`, {}, client).expect(403);
    await sendsms(tenant.apiKey, {}, client).expect(429, TRY_LATER).expect('X-Error-Code', 'locked_out');
  });

  it('is in no reply, log, metric or row, wherever a client puts it', async () => {
    const own = await gateway.tenant();
    const key = own.apiKey;
    const callback = { 'dlr-mask': '8', 'dlr-url': `${DLR_URL}?n=%n&o=%o&i=%i`, deferred: '60' };
    const replies = [
      await sendsms(key, { ...callback, username: key, account: key, smsc: `x${key}` }).expect(202),
      await sendsms(key, { ...callback, 'dlr-url': `${DLR_URL}?key=${key}` }).expect(400),
      await sendsms(key, { from: key }).expect(400),
      await sendsms(key, { charset: key }).expect(400),
      await sendsms('app', { username: key }).expect(403),
      await post(key, 'text/xml', `<message><${key}>`).expect(400),
      await gateway
        .as()
        .get(`/cgi-bin/${key}?${queryOf(key)}`)
        .expect(404, 'Unknown request.'),
    ];
    const traces = await readTraces(gateway, own);
    expect(traces).toContain(DLR_URL);
    expect(traces + JSON.stringify(replies.map(({ text, headers }) => [text, headers]))).not.toContain(key);
  });
});

it('sends nothing for HEAD, a form, or a body that is too large', async () => {
  const own = await gateway.tenant();
  await gateway
    .as()
    .request('HEAD', `${PATH}?${queryOf(own.apiKey)}`)
    .expect(405);
  await post(own.apiKey, 'form', queryOf(own.apiKey)).expect(400, 'Invalid content-type');
  await post(own.apiKey, 'text/plain', 'a'.repeat(200_000)).expect(413, 'Payload too large, rejected');
  expect(await messagesOf(own)).toEqual([]);
});

it('answers no bad value with a 5xx', async () => {
  const names = [
    'from',
    'to',
    'text',
    'charset',
    'coding',
    'validity',
    'deferred',
    'dlr-mask',
    'dlr-url',
    'account',
    'password',
  ];
  const valid = queryOf(tenant.apiKey, { 'dlr-mask': '16', 'dlr-url': `${DLR_URL}?o=%o` });
  for (const name of names) {
    const replies = await Promise.all(
      BAD_VALUES.map((value) => gateway.as().get(`${PATH}?${name}=${value}&${valid}`)),
    );
    expect([name, replies.filter(({ status }) => status >= 500)]).toEqual([name, []]);
  }
});
