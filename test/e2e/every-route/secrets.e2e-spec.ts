import { once } from 'node:events';
import { get } from 'node:http';
import { freePort, TEXT, useGateway } from '../../harness/index.js';
import { PASSWORD, personalKey, signIn, someEmail } from '../../harness/people.js';
import { SmppClientSimulator } from '../../simulators/smpp-client-simulator.js';
import { FORM, TwilioTestAccount } from '../compat/twilio-account.js';
import { enrol } from '../people/authenticator.js';
import { TestSocket } from '../realtime/test-socket.js';
import { dumpDatabase } from './database.js';
import { ExternalServices } from './external-services.js';

const PRIVATE_TEXT = 'Words-for-one-reader';

const external = new ExternalServices();
const gateway = useGateway(async () => ({
  ...(await external.start()),
  SMPP_PORT: String(await freePort()),
  LOG_LEVEL: 'debug',
}));
afterAll(() => external.stop());

type Secrets = Record<string, string>;

async function keySecrets(appId: string): Promise<Secrets> {
  const { admin } = gateway;
  const key = await admin.createKey({ appId, smpp: true, twilio: true });
  const customer = await SmppClientSimulator.connect(Number(gateway.main.env.SMPP_PORT));
  expect(await customer.bind(key)).toBe(0);
  expect((await customer.submit({ short_message: PRIVATE_TEXT })).status).toBe(0);
  const rotated = await admin.post(`/v1/api-keys/${key.keyId}/rotate`, { graceSeconds: 60 }).expect(200);
  await admin.post('/v1/api-keys/verify', { apiKey: key.apiKey }).expect(200);

  const twilioAccount = new TwilioTestAccount(
    gateway,
    key.keyId,
    key.twilioAccountSid,
    rotated.body.twilioAuthToken,
  );
  await twilioAccount
    .request('POST', '/Messages.json', { ...FORM, Body: PRIVATE_TEXT, StatusCallback: external.receiver.url })
    .expect(201);
  const fresh = gateway.as(rotated.body.apiKey);
  const swiftKey = (await fresh.post('/api/v1/api_keys', { type: 'api_key', data: { name: 'Swift' } })).body
    .data;
  const lynKey = (await fresh.post('/api/v1/api-keys/create', { name: 'Lyn' }).expect(201)).body.data.key;
  const { token: socketToken } = (await fresh.post('/v1/ws/token').expect(200)).body;
  return {
    oldKey: key.apiKey,
    oldSmppSecret: key.smppSecret,
    oldTwilioToken: key.twilioAuthToken,
    newTwilioToken: rotated.body.twilioAuthToken,
    newKey: rotated.body.apiKey,
    newSmppSecret: rotated.body.smppSecret,
    swiftKey: swiftKey.token,
    swiftSmppSecret: swiftKey.smpp_secret,
    lynKey,
    socketToken,
  };
}

async function peopleSecrets(tenantId: string): Promise<Secrets> {
  const user = await signIn(gateway, { role: 'owner', tenantId });
  await (await TestSocket.open(user.api, { query: `?token=${user.token}` })).expectAuthOk();
  const personal = await personalKey(gateway, user);
  await personal.api.get('/api/users/profile').expect(200);
  const { secret: totpSeed, recoveryCodes } = await enrol(user);
  const half = await gateway.as().post('/api/auth/login', { email: user.email, password: PASSWORD });
  const invitation = { email: someEmail(), name: 'Invited', role: 'viewer' };
  const invited = new URL((await user.api.post('/v1/users', invitation).expect(201)).body.inviteUrl);
  await gateway.as().get(`${invited.pathname}${invited.search}`).expect(200);
  const { connectUrl } = (await user.api.post('/v1/rc/connect-token').expect(200)).body;
  await gateway.as().get(connectUrl).expect(200);
  return {
    password: PASSWORD,
    loginToken: user.token,
    refreshToken: user.refreshToken,
    personalKey: personal.secret,
    totpSeed,
    recoveryCode: recoveryCodes[0],
    verificationToken: half.body.data.verificationToken,
    inviteToken: /token=(.+)/.exec(invited.href)![1],
    connectToken: /token=(.+)/.exec(connectUrl)![1],
  };
}

async function carrierSecrets(): Promise<Secrets> {
  for (const type of ['twilio', 'ringcentral', 'smpp']) {
    const { tenantId, api } = await gateway.tenant({ sandbox: false });
    const { carrierId } = await gateway.carrier(tenantId, { type, config: external.configOf(type) });
    await gateway.admin.post(`/v1/carriers/${carrierId}/test`).expect(200);
    await api.send({ body: PRIVATE_TEXT });
  }
  const { clientSecret, jwt } = external.ringCentral.config;
  return {
    authToken: external.twilio.authToken,
    clientSecret,
    jwt,
    smppPassword: external.smpp.config.password,
  };
}

/** Asks the gateway for a target that no ordinary client would write. */
async function statusOfTarget(path: string) {
  const [reply] = await once(get(gateway.url, { path }), 'response');
  return reply.resume().statusCode;
}

/** Returns a secret as it is, and as a `bytea` or base64 column would show it. */
const formsOf = (secret: string) => [
  secret,
  Buffer.from(secret).toString('hex'),
  Buffer.from(secret).toString('base64').slice(0, -4),
];

it('no secret is in the logs or the database, and no message body is in the logs', async () => {
  const { tenantId, appId, api, apiKey, webhookSecret } = await gateway.tenant({
    webhookUrl: external.receiver.url,
  });
  const endpoint = { url: external.receiver.url, events: ['sms_status'] };
  const secrets: Secrets = {
    adminKey: gateway.adminKey,
    secretKey: gateway.env.SECRET_KEY!,
    apiKey,
    webhookSecret: webhookSecret.replace('whsec_', ''),
    endpointSecret: (await api.post('/v1/webhook-endpoints', endpoint)).body.secret.replace('whsec_', ''),
    ...(await keySecrets(appId)),
    ...(await peopleSecrets(tenantId)),
    ...(await carrierSecrets()),
  };
  const messageId = await api.send({ body: PRIVATE_TEXT });
  await api.post('/v1/sandbox/inbound', { from: TEXT.to, to: TEXT.from, body: PRIVATE_TEXT }).expect(202);
  await api.post('/v1/sms/send', `{"body":"${PRIVATE_TEXT}`).expect(400);
  for (const start of ['http://a:b', '//user@a:b', '/\\user@a:b'])
    expect(await statusOfTarget(`${start}/send?password=${apiKey}#`)).toBe(404);
  expect(await statusOfTarget(`${gateway.url}/balance?password=${apiKey}`)).toBe(200);
  await api.reaches(messageId, 'delivered');
  await api.get(`/v1/sms/messages/${messageId}/timeline`).expect(200);
  const log = await gateway.readLog();
  expect(log).toContain('/timeline');

  const stored = await dumpDatabase(gateway);
  const foundIn = (text: string) =>
    Object.keys(secrets).filter((name) => formsOf(secrets[name]).some((form) => text.includes(form)));
  expect(stored).toContain(PRIVATE_TEXT);
  expect(foundIn(stored)).toEqual([]);
  expect(foundIn(log)).toEqual([]);
  expect(log).not.toContain(PRIVATE_TEXT);
});
