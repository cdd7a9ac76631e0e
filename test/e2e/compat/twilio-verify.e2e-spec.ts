/** Drives Twilio Verify with the vendor's own `twilio` package. */
import twilio from 'twilio';
import { type Client, TEXT, useSharedGateway } from '../../harness/index.js';
import { read } from '../forgetting/forgetting-helpers.js';
import { check, codeIn, otherThan } from '../verifications/code-helpers.js';

const SMS = { to: TEXT.to, channel: 'sms' };
const NOT_FOUND = { status: 404, code: 20_404 };

const gateway = useSharedGateway();

/** Returns the SDK's Verify client for a new key of the app. It checks each reply against the OpenAPI document. */
async function verifyClientOf(api: Client) {
  const { twilioAccountSid, twilioAuthToken } = await api.createKey({ twilio: true });
  const httpClient = new twilio.RequestClient();
  const request = httpClient.request.bind(httpClient);
  httpClient.request = (async (options) => {
    if (!options.uri.startsWith(`${gateway.url}/`)) throw new Error(`${options.uri} is not the gateway`);
    const reply = await request(options);
    const { statusCode: status, body, headers } = reply;
    const seen = {
      status,
      body,
      headers,
      type: body ? 'application/json' : '',
      text: body ? JSON.stringify(body) : '',
    };
    gateway.spec.check(options.method.toUpperCase(), new URL(options.uri).pathname, seen as never);
    return reply;
  }) as typeof request;
  const client = twilio(twilioAccountSid, twilioAuthToken, { httpClient });
  client.verify.baseUrl = gateway.url;
  return { verify: client.verify.v2, accountSid: twilioAccountSid, authToken: twilioAuthToken };
}

async function setUp(settings: object = {}) {
  const tenant = await gateway.tenant();
  const { verify, accountSid, authToken } = await verifyClientOf(tenant.api);
  const { sid } = await verify.services.create({ friendlyName: 'Acme', ...settings });
  const service = verify.services(sid);

  /** Starts a verification, and returns it with the text that the sandbox took. */
  async function start(options: object = {}) {
    const verification = await service.verifications.create({ ...SMS, ...options });
    const { attempt_sid: attemptSid } = verification.sendCodeAttempts.at(-1)!;
    const { body: text } = await tenant.api.reaches(`msg_${attemptSid.slice(2, 14)}`, 'delivered');
    return { verification, sid: verification.sid, text, code: codeIn(text) };
  }
  return { ...tenant, verify, accountSid, authToken, service, serviceSid: sid, start };
}

describe('services', () => {
  it('are created, read, changed and deleted, with an audit entry for each change', async () => {
    const { verify, service, serviceSid, accountSid, tenantId } = await setUp({ codeLength: 4 });
    const created = await service.fetch();
    expect(created).toMatchObject({
      sid: expect.stringMatching(/^VA[0-9a-f]{32}$/),
      accountSid,
      friendlyName: 'Acme',
      codeLength: 4,
      customCodeEnabled: false,
      url: `${gateway.url}/v2/Services/${serviceSid}`,
    });
    expect(created.dateCreated.getMilliseconds()).toBe(0);
    const changed = { friendlyName: 'Acme Bank', customCodeEnabled: true };
    expect(await service.update(changed)).toMatchObject({ ...changed, codeLength: 4 });
    expect(await verify.services.list()).toMatchObject([changed]);

    expect(await service.remove()).toBe(true);
    await expect(service.fetch()).rejects.toMatchObject(NOT_FOUND);
    await expect(service.verifications.create(SMS)).rejects.toMatchObject(NOT_FOUND);
    const { entries } = await read(gateway.admin, `/v1/audit?tenantId=${tenantId}&limit=3`);
    expect(entries.map(({ action }) => action)).toEqual(
      ['delete', 'update', 'create'].map((verb) => `verify-service.${verb}`),
    );
  });

  it('are listed in pages that the SDK follows in both directions', async () => {
    const { verify, serviceSid } = await setUp();
    const sids = [serviceSid];
    for (const friendlyName of ['B', 'C', 'D', 'E'])
      sids.push((await verify.services.create({ friendlyName })).sid);
    const listed = (await verify.services.list({ pageSize: 2 })).map(({ sid }) => sid);
    expect(listed.toSorted()).toEqual(sids.toSorted());
    const second = await (await verify.services.page({ pageSize: 2 })).nextPage()!;
    expect((await second.previousPage()!).instances.map(({ sid }) => sid)).toEqual(listed.slice(0, 2));
  });

  it('do not exist for another app or tenant, and neither do their verifications', async () => {
    const { serviceSid, tenantId, start, verify: own } = await setUp();
    const { sid, code } = await start();
    for (const { api } of await Promise.all([gateway.app(tenantId), gateway.tenant()])) {
      const { verify } = await verifyClientOf(api);
      const foreign = verify.services(serviceSid);
      const ownService = verify.services((await verify.services.create({ friendlyName: 'Other' })).sid);
      const calls = [
        () => foreign.fetch(),
        () => foreign.update({ friendlyName: 'Mine' }),
        () => foreign.remove(),
        () => foreign.verifications.create(SMS),
        ...[foreign, ownService].flatMap((each) => [
          () => each.verifications(sid).fetch(),
          () => each.verifications(sid).update({ status: 'approved' }),
          () => each.verificationChecks.create({ verificationSid: sid, code }),
          () => each.verificationChecks.create({ to: TEXT.to, code }),
        ]),
      ];
      for (const call of calls) await expect(call()).rejects.toMatchObject(NOT_FOUND);
      expect(await verify.services.list()).toMatchObject([{ friendlyName: 'Other' }]);
    }
    await expect(own.services('VAnonsense').fetch()).rejects.toMatchObject(NOT_FOUND);
  });
});

describe('a verification', () => {
  it("sends Twilio's text, stays pending after a wrong code, and is gone once approved", async () => {
    const { api, service, serviceSid, accountSid, start } = await setUp({ codeLength: 8 });
    const { verification, sid, text, code } = await start({ locale: 'en-GB' });
    expect(text).toMatch(/^Your Acme verification code is: \d{8}$/);
    expect(verification).toMatchObject({ ...SMS, serviceSid, accountSid, status: 'pending', valid: false });
    expect(await service.verifications(TEXT.to).fetch()).toMatchObject({ sid, status: 'pending' });
    await check(api, code).expect(404);

    const wrong = await service.verificationChecks.create({ verificationSid: sid, code: otherThan(code) });
    expect(wrong).toMatchObject({ sid, status: 'pending', valid: false });
    const right = { to: TEXT.to, code };
    expect(await service.verificationChecks.create(right)).toMatchObject({
      sid,
      status: 'approved',
      valid: true,
    });
    await expect(service.verificationChecks.create(right)).rejects.toMatchObject(NOT_FOUND);
    await expect(service.verifications(sid).fetch()).rejects.toMatchObject(NOT_FOUND);
    expect(await read(api, '/v1/verifications/stats')).toMatchObject({ sent: 1, entered: 1 });
  });

  it("has Twilio's errors for the sixth send and the sixth check, and cannot then be canceled", async () => {
    const { service, start } = await setUp();
    const { sid, code } = await start();
    for (let sends = 2; sends < 5; sends++) await service.verifications.create(SMS);
    const fifth = await start();
    expect(fifth).toMatchObject({ sid, code });
    expect(fifth.verification.sendCodeAttempts).toHaveLength(5);
    await expect(start()).rejects.toMatchObject({ status: 429, code: 60_203 });

    for (let tries = 0; tries < 5; tries++)
      await service.verificationChecks.create({ to: TEXT.to, code: otherThan(code) });
    await expect(service.verificationChecks.create({ to: TEXT.to, code })).rejects.toMatchObject({
      status: 429,
      code: 60_202,
    });
    await expect(service.verifications(sid).update({ status: 'canceled' })).rejects.toMatchObject(NOT_FOUND);
  });

  it('is canceled by its number, and approved by its SID', async () => {
    const { service, start } = await setUp();
    const first = await start();
    expect(await service.verifications(TEXT.to).update({ status: 'canceled' })).toMatchObject({
      sid: first.sid,
      status: 'canceled',
    });
    await expect(service.verificationChecks.create({ to: TEXT.to, code: first.code })).rejects.toMatchObject(
      NOT_FOUND,
    );
    const { sid } = await start();
    expect(sid).not.toBe(first.sid);
    expect(await service.verifications(sid).update({ status: 'approved' })).toMatchObject({
      status: 'approved',
      valid: true,
    });
  });

  it('takes a custom code, a name, a warning and an app hash', async () => {
    const { service, start } = await setUp({ customCodeEnabled: true, doNotShareWarningEnabled: true });
    const { sid, text } = await start({
      customCode: '0042',
      customFriendlyName: 'Shop',
      appHash: 'He42w354ol9',
    });
    expect(text).toBe(
      "<#> Your Shop verification code is: 0042. Don't share this code with anyone; our employees will never ask for the code He42w354ol9",
    );
    expect(await start({ customCode: '77777' })).toMatchObject({ sid, code: '77777' });
    await expect(start({ customCode: 'AB12' })).rejects.toMatchObject({ code: 60_200 });
    expect((await service.verificationChecks.create({ to: TEXT.to, code: '0042' })).valid).toBe(false);
    expect((await service.verificationChecks.create({ to: TEXT.to, code: '77777' })).valid).toBe(true);
  });
});

it('refuses by name what is wrong or cannot be honoured, and sends nothing', async () => {
  const { api, verify, service } = await setUp();
  const starting = (options: object) => () => service.verifications.create({ ...SMS, ...options });
  const creating = (options: object) => () => verify.services.create({ friendlyName: 'Acme', ...options });
  const refusals = {
    Channel: starting({ channel: 'call' }),
    To: starting({ to: 'someone@example.com' }),
    Locale: starting({ locale: 'de' }),
    CustomCode: starting({ customCode: '1234' }),
    TemplateSid: starting({ templateSid: `HJ${'0'.repeat(32)}` }),
    RateLimits: starting({ rateLimits: { ip: '1' } }),
    Amount: starting({ amount: '5', payee: 'Acme' }),
    AppHash: starting({ appHash: 'short' }),
    FriendlyName: creating({ friendlyName: 'a'.repeat(33) }),
    CodeLength: creating({ codeLength: 3 }),
    Psd2Enabled: creating({ psd2Enabled: true, lookupEnabled: false }),
    Code: () => service.verificationChecks.create({ to: TEXT.to }),
    Status: () => service.verifications(TEXT.to).update({ status: 'pending' as never }),
  };
  for (const [name, call] of Object.entries(refusals))
    await expect(call()).rejects.toMatchObject({
      status: 400,
      code: 60_200,
      message: expect.stringContaining(name),
    });
  expect((await read(api, '/v1/sms/messages')).total).toBe(0);
});

it('answers damaged paths and values with no server error', async () => {
  const { serviceSid, accountSid, authToken } = await setUp({ customCodeEnabled: true });
  const call = (method: string, path: string, form?: Record<string, string>) =>
    fetch(`${gateway.url}/v2/Services${path}`, {
      method,
      headers: { authorization: `Basic ${btoa(`${accountSid}:${authToken}`)}` },
      body: form && new URLSearchParams(form),
    });
  const start = { To: TEXT.to, Channel: 'sms' };
  for (const bad of ['\0', '-1', ' ', '😀'.repeat(500)]) {
    const inPath = encodeURIComponent(bad);
    const replies = await Promise.all([
      call('GET', `/${inPath}`),
      call('GET', `?PageSize=${inPath}`),
      call('GET', `?PageToken=${inPath}`),
      call('GET', `/${serviceSid}/Verifications/${inPath}`),
      call('POST', '', { FriendlyName: 'Acme', CodeLength: bad }),
      call('POST', `/${serviceSid}`, { FriendlyName: bad, CustomCodeEnabled: bad }),
      ...['To', 'CustomCode', 'AppHash'].map((name) =>
        call('POST', `/${serviceSid}/Verifications`, { ...start, [name]: bad }),
      ),
      call('POST', `/${serviceSid}/VerificationCheck`, { VerificationSid: bad, Code: bad }),
    ]);
    expect(replies.filter(({ status }) => status !== 400 && status !== 404).map(({ url }) => url)).toEqual(
      [],
    );
  }
});
