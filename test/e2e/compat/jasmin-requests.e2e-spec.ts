import { avoidMidnight, type TestTenant, TEXT, useSharedGateway } from '../../harness/index.js';
import { PRICE, prepaidTenant } from '../billing/prepaid.js';
import { BAD_VALUES, encode, messagesOf, type Parameters, readTraces, utf16be } from './plain-http.js';

const SUCCESS = /^Success "[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-([\da-f]{12})"$/;
const MESSAGE = { from: '15550001111', to: '15551234567', content: TEXT.body };
const DLR_URL = 'http://127.0.0.1:9/dlr';

const gateway = useSharedGateway();
let tenant: TestTenant;

beforeAll(async () => {
  tenant = await gateway.tenant();
});

const get = (path: string, password: string | undefined, parameters: Parameters = {}) =>
  gateway.as().get(`${path}?${encode({ username: 'app', password, ...parameters })}`);

const send = (password: string | undefined, parameters: Parameters = {}) =>
  get('/send', password, { ...MESSAGE, ...parameters });

/** Reads the message that a reply names by its UUID. */
async function messageOf({ text }: { text: string }, { api } = tenant) {
  return (await api.get(`/v1/sms/status/msg_${SUCCESS.exec(text)?.[1]}`).expect(200)).body;
}

describe('/send', () => {
  const hex = (bytes: Buffer) => ({ coding: '8', content: undefined, 'hex-content': bytes.toString('hex') });

  it.each<[string, Parameters, string]>([
    ['GSM', { coding: '0', content: 'café @ 5€' }, 'café @ 5€'],
    ['UTF-16', hex(utf16be('Ж 😀')), 'Ж 😀'],
    ['UTF-8 that it calls coding 8', hex(Buffer.from('Привет')), 'Привет'],
  ])("accepts RapidPro's GET in %s", async (_, parameters, body) => {
    const reply = await send(tenant.apiKey, {
      dlr: 'yes',
      'dlr-level': '2',
      'dlr-method': 'POST',
      ...parameters,
    })
      .set('User-Agent', 'Courier/10.0')
      .expect(200, SUCCESS)
      .expect('Content-Type', /^text\/plain/);
    expect(await messageOf(reply)).toMatchObject({ from: TEXT.from, to: TEXT.to, body });
  });

  it('takes a coding of class 0 as flash', async () => {
    const reply = await send(tenant.apiKey, { coding: '240', content: 'café' }).expect(200, SUCCESS);
    expect(await messageOf(reply)).toMatchObject({ body: 'café', flash: true });
  });

  it("accepts playSMS's form, with UCS-2 bytes in it", async () => {
    const form = encode({
      ...MESSAGE,
      username: 'app',
      password: tenant.apiKey,
      coding: '8',
      content: utf16be('Ж&é'),
    });
    const reply = await gateway.as().post('/send').type('form').send(form).expect(200, SUCCESS);
    expect(await messageOf(reply)).toMatchObject({ body: 'Ж&é' });
  });

  it('accepts JSON, and schedules by an SMPP time', async () => {
    const body = {
      ...MESSAGE,
      password: tenant.apiKey,
      coding: 8,
      content: 'Ж',
      sdt: '400131100000004+',
      priority: 2,
      tags: '1,a',
    };
    const reply = await gateway.as().post('/send', body).expect(200, SUCCESS);
    expect(await messageOf(reply)).toMatchObject({
      body: 'Ж',
      status: 'scheduled',
      sendAt: '2040-01-31T09:00:00.000Z',
    });
  });

  it("picks a sender from the carrier's numbers, and says when it has no route", async () => {
    const own = await gateway.tenant({ sandbox: false });
    await send(own.apiKey, { from: undefined }).expect(
      400,
      'Error "Mandatory argument [from] is not found."',
    );
    await gateway.carrier(own.tenantId, { type: 'sandbox', numbers: ['+447700900001'] });
    const reply = await send(own.apiKey, { from: undefined, to: '07700900123' }).expect(200);
    expect(await messageOf(reply, own)).toMatchObject({ from: '+447700900001', to: '+447700900123' });
    await send(own.apiKey).expect(412, 'Error "No route found"');
  });

  it.each<[Parameters, number, string]>([
    [{ to: undefined }, 400, 'Mandatory argument [to] is not found.'],
    [{ to: '123' }, 400, 'Argument [to] is not a phone number.'],
    [
      { from: 'ACME' },
      400,
      'Argument [from] is not a phone number, or a name or short code that a carrier lists.',
    ],
    [{ coding: '4' }, 400, 'Argument [coding] is not supported: only text can be sent.'],
    [
      { sdt: '000001000000000R', 'validity-period': '5' },
      400,
      'Argument [validity-period] ends before [sdt].',
    ],
    [{ 'dlr-url': 'http://' }, 400, 'Argument [dlr-url] is not a URL that this gateway may call.'],
    [{ password: undefined }, 400, 'Mandatory argument [password] is not found.'],
    [{ password: 'wrong' }, 403, 'Authentication failure for username:app'],
  ])('refuses %j', async (parameters, status, reason) => {
    await send(tenant.apiKey, parameters)
      .expect(status, `Error "${reason}"`)
      .expect('Content-Type', /^text\/plain/);
  });

  it.each([
    [{ rateLimit: 1 }, 'User throughput exceeded'],
    [{ dailyCap: 1 }, 'Cannot charge submit_sm, this key has reached its daily cap of 1 messages'],
  ])("is held to the key's %j", async (limits, reason) => {
    await avoidMidnight();
    const { apiKey } = await tenant.api.createKey(limits);
    await send(apiKey).expect(200);
    await send(apiKey).expect(403, `Error "${reason}"`).expect('Retry-After', /^\d+$/);
  });

  it('sends nothing for HEAD, or for a body that it cannot read', async () => {
    const own = await gateway.tenant();
    const path = `/send?${encode({ ...MESSAGE, password: own.apiKey })}`;
    await gateway.as().request('HEAD', path).expect(405);
    await gateway.as().post(path, '{').expect(400, 'Error "The body is not a JSON object."');
    await gateway
      .as()
      .post(path)
      .type('text')
      .send('Hello')
      .expect(400, /^Error "The body must be/);
    expect(await messagesOf(own)).toEqual([]);
  });

  it('answers no bad value with a 5xx', async () => {
    const names = ['from', 'to', 'content', 'coding', 'validity-period', 'sdt', 'dlr-url', 'password'];
    const valid = encode({ ...MESSAGE, password: tenant.apiKey });
    for (const name of names) {
      const replies = await Promise.all(
        BAD_VALUES.map((value) => gateway.as().get(`/send?${name}=${value}&${valid}`)),
      );
      expect([name, replies.filter(({ status }) => status >= 500)]).toEqual([name, []]);
    }
  });
});

describe('/balance and /rate', () => {
  const long = { to: MESSAGE.to, content: 'a'.repeat(161) };

  it('show what /send charges a prepaid tenant', async () => {
    const own = await prepaidTenant(gateway, 3);
    await get('/rate', own.apiKey, long).expect(200, { unit_rate: PRICE / 1e6, submit_sm_count: 2 });
    await get('/balance', own.apiKey).expect(200, { balance: (3 * PRICE) / 1e6, sms_count: 'ND' });
    await send(own.apiKey, long).expect(200);
    await get('/balance', own.apiKey).expect(200, { balance: PRICE / 1e6, sms_count: 'ND' });
    await send(own.apiKey, long).expect(403, 'Error "Cannot charge submit_sm, the balance is too low"');
    await get('/rate', own.apiKey, { to: '447700900123' }).expect(403, /no price is set/);
    expect(await messagesOf(own)).toHaveLength(1);
  });

  it('show no limit and no price for an unmetered tenant', async () => {
    await get('/balance', tenant.apiKey).expect(200, { balance: 'ND', sms_count: 'ND' });
    await get('/rate', tenant.apiKey, { to: MESSAGE.to }).expect(200, { unit_rate: 0, submit_sm_count: 1 });
  });

  it('give each error as a JSON string', async () => {
    const { apiKey } = await tenant.api.createKey({ scopes: ['sms:send'] });
    const unrouted = await gateway.tenant({ sandbox: false });
    const replies = [
      await get('/balance', 'wrong'),
      await get('/balance', apiKey),
      await get('/balance', tenant.apiKey, { to: '1' }),
      await get('/rate', apiKey, MESSAGE),
      await get('/rate', unrouted.apiKey, MESSAGE),
    ];
    expect(replies.map(({ status, body }) => [status, body])).toEqual([
      [403, 'Authentication failure for username:app'],
      [403, 'Authorization failed (Missing scope: balance:read).'],
      [400, 'Argument [to] is unknown.'],
      [403, 'Authorization failed (Missing scope: balance:read).'],
      [412, 'No route found'],
    ]);
  });
});

it('answers /ping with no credential', async () => {
  await gateway
    .as()
    .get('/ping')
    .expect(200, 'Jasmin/PONG')
    .expect('Content-Type', /^text\/plain/);
});

it('has the password in no reply, log, metric or row, wherever a client puts it', async () => {
  const own = await gateway.tenant();
  const key = own.apiKey;
  const replies = [
    await send(key, { username: key, 'dlr-url': DLR_URL, sdt: '000001000000000R' }).expect(200),
    await send(key, { 'dlr-url': `${DLR_URL}?key=${key}` }).expect(400),
    await send(key, { to: key }).expect(400),
    await send(key, { [key]: '' }).expect(400),
    await send('app', { username: key }).expect(403, 'Error "Authentication failure for username:***"'),
    await get('/balance', 'wrong', { username: key }).expect(403),
    await get(`/send/${key}`, key).expect(404, 'Error "Route not found"'),
    await gateway.as().post('/send', `{"password":"${key}"`).expect(400),
  ];
  const traces = await readTraces(gateway, own);
  expect(traces).toContain(DLR_URL);
  expect(traces + JSON.stringify(replies.map(({ text, headers }) => [text, headers]))).not.toContain(key);
});
