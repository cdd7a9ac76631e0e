import twilio from 'twilio';
import { TEXT, type TestTenant, useSharedGateway } from '../../harness/index.js';
import { balanceOf, PRICE, prepaidTenant } from '../billing/prepaid.js';
import { simulateInbound } from '../webhooks/webhook-helpers.js';
import { FORM, messageIdOf, SERVICE_SID, TwilioTestAccount } from './twilio-account.js';

const gateway = useSharedGateway();
const RFC_2822 = /^\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d \+0000$/;
const inMinutes = (minutes: number) => new Date(Date.now() + minutes * 60_000);

let tenant: TestTenant;
let account: TwilioTestAccount;

beforeAll(async () => {
  tenant = await gateway.tenant();
  account = await TwilioTestAccount.create(gateway, tenant);
});

async function newAccount(carrier?: object) {
  const own = await gateway.tenant({ sandbox: !carrier });
  if (carrier) await gateway.carrier(own.tenantId, { type: 'sandbox', ...carrier });
  return Object.assign(await TwilioTestAccount.create(gateway, own), { tenant: own });
}

describe('messages', () => {
  it('are created and fetched by the SDK, and are charged and shown natively like any other', async () => {
    const prepaid = await prepaidTenant(gateway, 2);
    const own = await TwilioTestAccount.create(gateway, prepaid);
    const body = `Grüße & <tags> + 😀 ${'x'.repeat(60)}`;
    const created = await own.sdk.messages.create({ ...TEXT, body });
    expect(created).toMatchObject({
      ...TEXT,
      body,
      accountSid: own.sid,
      status: 'queued',
      numSegments: '2',
      direction: 'outbound-api',
      errorCode: null,
      dateSent: null,
    });
    expect(created.sid).toMatch(/^SM[0-9a-f]{32}$/);

    expect(await own.reaches(created.sid, 'delivered')).toMatchObject({
      body,
      price: '-0.00200',
      priceUnit: 'USD',
    });
    const { body: raw } = await own.request('GET', `/Messages/${created.sid}.json`).expect(200);
    for (const field of ['date_created', 'date_updated', 'date_sent']) expect(raw[field]).toMatch(RFC_2822);
    expect(await prepaid.api.reaches(messageIdOf(created.sid), 'delivered')).toMatchObject({
      body,
      cost: 2 * PRICE,
    });
    expect(await own.sdk.messages(created.sid).media.list()).toEqual([]);

    expect(await balanceOf(prepaid.api)).toBe(0);
    await expect(own.sdk.messages.create(TEXT)).rejects.toMatchObject({ status: 402, code: 20005 });
    await gateway.admin.post(`/v1/tenants/${prepaid.tenantId}/top-ups`, { amount: 24_750_000 }).expect(201);
    expect(await own.sdk.balance.fetch()).toMatchObject({ balance: '24.75', currency: 'USD' });
  });

  it('are `failed` if no carrier took them, and `undelivered` if one did', async () => {
    const send = async (to: string) => (await account.sdk.messages.create({ ...TEXT, to })).sid;
    expect(await account.reaches(await send('+15551230001'), 'failed')).toMatchObject({ errorCode: 30005 });
    expect(await account.reaches(await send('+15551230002'), 'undelivered')).toMatchObject({
      errorCode: 30003,
      errorMessage: expect.stringContaining('0002'),
    });
  });

  it('take numbers without a plus, and ignore the parameters that change nothing', async () => {
    const form =
      'To=(202) 555-0123&From=+12025550100&Body=Hi&MaxPrice=1&RiskCheck=disable&SmartEncoded=true&ShortenUrls=true&ValidityPeriod=60';
    const { body } = await account.request('POST', '/Messages.json', form).expect(201);
    expect(body).toMatchObject({ to: '+12025550123', from: '+12025550100' });
    const { expiresAt, createdAt } = await tenant.api.reaches(messageIdOf(body.sid), 'delivered');
    expect(Date.parse(expiresAt) - Date.parse(createdAt)).toBeLessThan(61_000);
  });

  it.each<[number, string, Record<string, string>]>([
    [21604, 'To', { To: '' }],
    [21211, 'To', { To: '+1555' }],
    [21211, 'To', { To: 'whatsapp:+15551234567' }],
    [21603, 'From', { From: '' }],
    [21212, 'From', { From: 'a name that is too long' }],
    [21606, 'From', { From: 'Unlisted' }],
    [21701, 'MessagingServiceSid', { MessagingServiceSid: 'MG1' }],
    [21602, 'Body', { Body: '' }],
    [21617, 'Body', { Body: 'x'.repeat(1601) }],
    [20001, 'Body', { Body: 'a\0b' }],
    [21609, 'StatusCallback', { StatusCallback: 'ftp://127.0.0.1/' }],
    [21620, 'MediaUrl', { MediaUrl: 'ftp://127.0.0.1/cat.png', Body: '' }],
    [20001, 'ContentSid', { ContentSid: `HX${'0'.repeat(32)}`, Body: '' }],
    [20001, 'SendAsMms', { SendAsMms: 'true' }],
    [20001, 'SmartEncoded', { SmartEncoded: 'true', Body: '“Quoted”' }],
    [20001, 'ShortenUrls', { ShortenUrls: 'true', Body: 'See https://example.com/' }],
    [20001, 'ValidityPeriod', { ValidityPeriod: '36001' }],
    [35111, 'SendAt', { ScheduleType: 'fixed' }],
    [35111, 'SendAt', { ScheduleType: 'fixed', SendAt: 'tomorrow' }],
    [35114, 'SendAt', { ScheduleType: 'fixed', SendAt: inMinutes(1).toISOString() }],
    [35114, 'SendAt', { ScheduleType: 'fixed', SendAt: inMinutes(36 * 24 * 60).toISOString() }],
  ])('are refused with %i, naming %s', async (code, name, fields) => {
    const { body } = await account.request('POST', '/Messages.json', { ...FORM, ...fields }).expect(400);
    expect(body).toEqual({
      code,
      status: 400,
      message: expect.stringContaining(name),
      more_info: expect.stringContaining(String(code)),
    });
  });

  it('are refused at once if the recipient has opted out, or no carrier takes them, and nothing is stored', async () => {
    const { sdk, tenant: own } = await newAccount({ numbers: [TEXT.from], prefixes: ['+1'] });
    await own.api.post('/v1/opt-outs', { phoneNumber: TEXT.to }).expect(201);
    const refusal = (fields: object) => expect(sdk.messages.create({ ...TEXT, ...fields })).rejects;
    await refusal({}).toMatchObject({ status: 400, code: 21610 });
    await refusal({ from: '+15550009999' }).toMatchObject({ status: 400, code: 21606 });
    await refusal({ to: '+447700900123' }).toMatchObject({ status: 400, code: 21408 });
    await refusal({ to: '+447700900123', from: SERVICE_SID }).toMatchObject({ status: 400, code: 21703 });
    expect(await sdk.messages.list()).toEqual([]);
  });

  it("get a sender of the recipient's country from a messaging service", async () => {
    const own = await newAccount({ numbers: ['Acme', '+12025550100', '+447400123456'] });
    const created = await own.sdk.messages.create({
      to: '+447400123999',
      body: 'Hi',
      messagingServiceSid: SERVICE_SID,
    });
    expect(created).toMatchObject({ status: 'accepted', from: '+447400123456' });
    expect(await own.reaches(created.sid, 'delivered')).toMatchObject({ messagingServiceSid: SERVICE_SID });
    expect(
      await own.sdk.messages.create({ to: '+12025550123', body: 'Hi', from: SERVICE_SID }),
    ).toMatchObject({ from: '+12025550100', messagingServiceSid: SERVICE_SID });
  });

  it('can be scheduled, canceled, redacted and deleted, each only when Twilio would allow it', async () => {
    const sendAt = inMinutes(60).toISOString().slice(0, 19);
    const form = { ...FORM, MessagingServiceSid: SERVICE_SID, ScheduleType: 'fixed', SendAt: sendAt };
    const { sid, status } = (await account.request('POST', '/Messages.json', form).expect(201)).body;
    expect(status).toBe('scheduled');
    expect(await tenant.api.reaches(messageIdOf(sid), 'scheduled')).toMatchObject({
      sendAt: `${sendAt}.000Z`,
    });
    const scheduled = account.sdk.messages(sid);
    await expect(scheduled.remove()).rejects.toMatchObject({ status: 409, code: 20009 });
    await expect(scheduled.update({ body: '' })).rejects.toMatchObject({ status: 409 });
    expect(await scheduled.update({ status: 'canceled' })).toMatchObject({
      status: 'canceled',
      body: TEXT.body,
    });

    const sent = await account.reaches((await account.sdk.messages.create(TEXT)).sid, 'delivered');
    await expect(sent.update({ status: 'canceled' })).rejects.toMatchObject({ status: 409, code: 30409 });
    await expect(sent.update({ body: 'Other words' })).rejects.toMatchObject({ status: 400 });
    expect(await sent.update({ body: '' })).toMatchObject({ status: 'delivered', body: '' });
    expect(await tenant.api.reaches(messageIdOf(sent.sid), 'delivered')).toMatchObject({ redacted: true });

    expect(await sent.remove()).toBe(true);
    await expect(sent.fetch()).rejects.toMatchObject({ status: 404, code: 20404 });
    await expect(sent.remove()).rejects.toMatchObject({ status: 404 });
    const audit = await gateway.admin
      .get(`/v1/audit?action=message.delete&tenantId=${tenant.tenantId}`)
      .expect(200);
    expect(audit.text).toContain(messageIdOf(sent.sid));
  });

  it('are listed newest first, by pages in both directions, with the filters kept', async () => {
    const listed = await newAccount();
    const { sdk, tenant: own } = listed;
    const sids: string[] = [];
    for (let n = 0; n < 5; n++) sids.unshift((await sdk.messages.create(TEXT)).sid);
    await sdk.messages.create({ ...TEXT, to: '+15557654321' });
    await simulateInbound(own.api);
    const sidsOf = (messages: { sid: string }[]) => messages.map(({ sid }) => sid);

    expect(sidsOf(await sdk.messages.list({ to: TEXT.to, pageSize: 2 }))).toEqual(sids);
    const second = await (await sdk.messages.page({ to: TEXT.to, pageSize: 2 })).nextPage();
    expect(sidsOf((await second!.previousPage())!.instances)).toEqual(sids.slice(0, 2));
    expect(await sdk.messages.list({ from: TEXT.to, limit: 5000 })).toMatchObject([
      { direction: 'inbound', status: 'received' },
    ]);

    const [newest] = await sdk.messages.list({ limit: 1 });
    const count = async (filter: object) => (await sdk.messages.list(filter)).length;
    expect(await count({ dateSentAfter: inMinutes(-10), dateSentBefore: newest.dateCreated })).toBe(7);
    expect(sidsOf(await sdk.messages.list({ dateSent: newest.dateCreated }))).toContain(newest.sid);
    expect([
      await count({ dateSentAfter: inMinutes(10) }),
      await count({ dateSentBefore: inMinutes(-10) }),
      await count({ dateSent: inMinutes(-2 * 24 * 60) }),
    ]).toEqual([0, 0, 0]);

    const { body } = await listed
      .request('GET', '/Messages.json?PageSize=6&DateSent%3E=2020-01-01T00:00:00')
      .expect(200);
    expect(body).toMatchObject({
      page: 0,
      start: 0,
      end: 5,
      previous_page_uri: null,
      next_page_uri: expect.stringMatching(/^\/2010-04-01\/.*DateSent%3E=/),
    });
    for (const query of [
      'PageToken=x',
      'PageToken=PA!',
      'PageSize=0',
      'DateSent=soon',
      `To=${'1'.repeat(99)}`,
      'From=%00',
    ])
      expect((await listed.request('GET', `/Messages.json?${query}`).expect(400)).body.message).toContain(
        query.split('=')[0],
      );
  });
});

it('answers in XML, errors too, when a path lacks .json', async () => {
  const created = await account
    .request('POST', '/Messages', { ...FORM, Body: 'a < b & \u0007' })
    .buffer()
    .expect(201)
    .expect('Content-Type', /xml/);
  const [, sid] = /\n<TwilioResponse><Message><Sid>(\w+)<\/Sid>/.exec(created.text)!;
  expect(created.text).toContain('<Body>a &lt; b &amp; \uFFFD</Body>');
  const read = async (path: string, status = 200) =>
    (await account.request('GET', path).buffer().expect(status).expect('Content-Type', /xml/)).text;
  expect(await read(`/Messages/${sid}.xml`)).toContain(`/Messages/${sid}</Uri>`);
  expect(await read('/Messages?PageSize=1')).toMatch(
    /<Messages page="0" pagesize="1" .*nextpageuri="[^"]*Messages\?PageSize=1&amp;Page=1[^>]*><Message><Sid>/,
  );
  expect(await read('/Balance')).toContain('<TwilioResponse><Balance><AccountSid>');
  expect(await read('/Calls', 404)).toContain('<RestException><Code>20404</Code>');
});

it('serves the look-ups of the account, its numbers and its messaging service', async () => {
  const numbers = ['+12025550100', '+12025550101', '+12025550102'];
  const { sdk, sid } = await newAccount({ numbers: [...numbers, 'Acme'] });
  expect(await sdk.api.v2010.accounts(sid).fetch()).toMatchObject({
    sid,
    friendlyName: 'Test tenant',
    status: 'active',
    authToken: '<redacted>',
  });
  expect(await sdk.api.v2010.accounts.list()).toMatchObject([{ sid }]);
  expect(
    (await sdk.incomingPhoneNumbers.list({ pageSize: 2 })).map(({ phoneNumber }) => phoneNumber),
  ).toEqual(numbers);
  const [found, ...others] = await sdk.incomingPhoneNumbers.list({ phoneNumber: numbers[1] });
  expect([await found.fetch(), ...others]).toMatchObject([
    { phoneNumber: numbers[1], smsUrl: '', capabilities: { sms: true, mms: true } },
  ]);
  await expect(account.sdk.incomingPhoneNumbers(found.sid).fetch()).rejects.toMatchObject({ status: 404 });

  const [service] = await sdk.messaging.v1.services.list();
  expect(service.sid).toMatch(/^MG[0-9a-f]{32}$/);
  const pool = await sdk.messaging.v1.services(SERVICE_SID).phoneNumbers.list({ pageSize: 2 });
  expect(pool).toMatchObject(numbers.map((phoneNumber) => ({ phoneNumber, countryCode: 'US' })));
  await expect(sdk.messaging.v1.services('MG1').fetch()).rejects.toMatchObject({ code: 20404 });
});

describe('credentials', () => {
  const statusWith = async (user: string, password: string) =>
    (await account.request('GET', '.json').auth(user, password)).status;

  it('are asked for on every route, where neither an API key nor a wrong token will do', async () => {
    const routes = gateway.spec.routes.filter(({ operation }) => operation.security[0]?.twilio);
    expect(routes.length).toBeGreaterThan(10);
    for (const { method, path } of [...routes, { method: 'GET', path: '/v1/Services' }]) {
      const call = (token?: string) => gateway.as(token).request(method, path.replace(/{\w+}/g, account.sid));
      for (const reply of [
        await call(),
        await call(tenant.apiKey),
        await call().auth(account.sid, tenant.apiKey),
      ]) {
        expect([path, reply.status, reply.body.code]).toEqual([path, 401, 20003]);
        expect(reply.headers['www-authenticate']).toMatch(/^Basic/);
      }
    }
    await gateway.as(account.token).get('/v1/sms/messages').expect(401);
  });

  it("may have an API key's name as the user, but not another account's", async () => {
    const sdk = twilio(`SK${'0'.repeat(32)}`, account.token, { accountSid: account.sid });
    sdk.api.baseUrl = gateway.url;
    expect(await sdk.messages.create(TEXT)).toMatchObject({ accountSid: account.sid });
    expect(await statusWith(`AC${'0'.repeat(32)}`, account.token)).toBe(401);
  });

  it("reach no other tenant's account or message, even as an admin", async () => {
    const { sid } = await account.reaches((await account.sdk.messages.create(TEXT)).sid, 'delivered');
    for (const stranger of [
      await newAccount(),
      await TwilioTestAccount.create(gateway, { api: gateway.admin }, { scopes: ['sms:send', 'sms:read'] }),
    ]) {
      expect(await statusWith(stranger.sid, stranger.token)).toBe(404);
      const message = stranger.sdk.messages(sid);
      for (const call of [() => message.fetch(), () => message.update({ body: '' }), () => message.remove()])
        await expect(call()).rejects.toMatchObject({ status: 404, code: 20404 });
      expect(await stranger.sdk.messages.list({ to: TEXT.to })).toEqual([]);
    }
    expect((await account.sdk.messages(sid).fetch()).body).toBe(TEXT.body);
  });

  it("obey their key's scopes, rate limit and allowlist, and count toward a lockout", async () => {
    const sender = await TwilioTestAccount.create(gateway, tenant, { scopes: ['sms:send'], rateLimit: 3 });
    const { sid } = await sender.sdk.messages.create({
      ...TEXT,
      scheduleType: 'fixed',
      sendAt: inMinutes(60),
    });
    await expect(sender.sdk.messages.list()).rejects.toMatchObject({
      status: 403,
      message: 'Missing scope: sms:read',
    });
    expect(await sender.sdk.messages(sid).update({ status: 'canceled' })).toMatchObject({
      status: 'canceled',
      body: '',
    });
    expect((await sender.request('GET', '.json').expect(429).expect('Retry-After', /^\d+$/)).body.code).toBe(
      20429,
    );

    await (
      await TwilioTestAccount.create(gateway, tenant, { allowedIps: ['203.0.113.7'] })
    )
      .request('GET', '.json')
      .expect(403);
    const guesser = gateway.as();
    const guess = (token: string) =>
      guesser.get(`/2010-04-01/Accounts/${account.sid}.json`).auth(account.sid, token);
    for (let n = 0; n < 10; n++) await guess('wrong').expect(401);
    await guess(account.token).expect(429);
  });

  it('are shown once, and rotate and die with their key', async () => {
    const first = await TwilioTestAccount.create(gateway, tenant);
    const path = `/v1/api-keys/${first.keyId}`;
    const key = await tenant.api.get(path).expect(200);
    expect(key.body.twilioAccountSid).toBe(first.sid);
    const rotate = async (graceSeconds: number) => {
      const { body } = await tenant.api.post(`${path}/rotate`, { graceSeconds }).expect(200);
      return new TwilioTestAccount(gateway, first.keyId, body.twilioAccountSid, body.twilioAuthToken);
    };
    const statuses = (...accounts: TwilioTestAccount[]) =>
      Promise.all(accounts.map(async (each) => (await each.request('GET', '.json')).status));
    const second = await rotate(60);
    expect(await statuses(first, second)).toEqual([200, 200]);
    const third = await rotate(0);
    expect(await statuses(first, second, third)).toEqual([401, 401, 200]);
    await tenant.api.delete(path).expect(200);
    expect(await statuses(third)).toEqual([401]);
    expect(key.text + (await gateway.readLog())).not.toContain(first.token);
  });
});

it("words a JSON body, a huge body and an unknown route as Twilio's errors", async () => {
  expect(
    (await account.request('POST', '/Messages.json').type('json').send(FORM).expect(400)).body.code,
  ).toBe(21604);
  expect(
    (await account.request('POST', '/Messages.json', { Body: 'x'.repeat(200_000) }).expect(413)).body.status,
  ).toBe(413);
  expect((await account.request('POST', '/Calls.json', FORM).expect(404)).body.code).toBe(20404);
});

it('answers no bad value of any parameter with a server error', async () => {
  const own = await newAccount({ numbers: [TEXT.from] });
  const [number] = await own.sdk.incomingPhoneNumbers.list();
  const { sid } = await own.sdk.messages.create(TEXT);
  const routes = gateway.spec.routes.filter(({ path }) => path.includes('{accountSid}/'));
  expect(routes.length).toBeGreaterThan(5);
  for (const { method, path, operation } of routes) {
    const form = operation.requestBody?.content['application/x-www-form-urlencoded'].schema;
    const names = form
      ? Object.keys(form.properties)
      : operation.parameters.filter((each) => each.in === 'query').map(({ name }) => name);
    const at = (id: string) => path.split('{accountSid}')[1].replace('{sid}', id);
    const target = at(path.includes('Numbers') ? number.sid : sid);
    const calls = ['%00', '%ED%A0%80', '-1', '9'.repeat(2500), '9999-99-99'].flatMap((value) => [
      ...(path.includes('{sid}') ? [own.request(method, at(value))] : []),
      ...names.map((name) => {
        const bad = `${encodeURIComponent(name)}=${value}`;
        return form
          ? own.request(method, target, `${bad}&${new URLSearchParams(form.example)}`)
          : own.request(method, `${target}?${bad}`);
      }),
    ]);
    const failures = (await Promise.all(calls)).filter(({ status }) => status >= 500);
    expect([method, path, failures.map(({ text }) => text)]).toEqual([method, path, []]);
  }
});
