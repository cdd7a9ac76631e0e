/** Connecting a RingCentral account through OAuth, with the routes under /v1/rc. */
import { type Client, eventually, TEXT, useGateway } from '../../harness/index.js';
import { RingCentralSimulator } from '../../simulators/ringcentral-simulator.js';
import { useCarrierFixtures } from './carrier-fixtures.js';

const rc = new RingCentralSimulator(TEXT.from);
const gateway = useGateway(async () => {
  const { baseUrl, clientId, clientSecret } = (await fixtures.run(rc.start())).config;
  return {
    RINGCENTRAL_BASE_URL: baseUrl,
    RINGCENTRAL_CLIENT_ID: clientId,
    RINGCENTRAL_CLIENT_SECRET: clientSecret,
  };
});
const fixtures = useCarrierFixtures(gateway);

let tenant: Awaited<ReturnType<typeof fixtures.addTenant>>;
let api: Client;
let browser: Client;
beforeEach(async () => {
  tenant = await fixtures.addTenant();
  [api, browser] = [tenant.api, gateway.as()];
});
afterEach(() => api.post('/v1/rc/disconnect').expect(200));

const link = async (asker = api): Promise<string> =>
  (await asker.post('/v1/rc/connect-token').expect(200)).body.connectUrl;
const status = async () => (await api.get('/v1/rc/status').expect(200)).body;
const carriers = async () => (await api.get('/v1/carriers').expect(200)).body.carriers;

/** Plays the user at RingCentral's sign-in page, and returns the path that the browser is sent back to. */
async function signIn(connectUrl: string) {
  const { location } = (await browser.post(connectUrl).expect(303)).headers;
  expect(new URL(location).origin).toBe(rc.url);
  const back = await fetch(location, { redirect: 'manual' });
  return back.headers.get('location')!.replace(gateway.url, '');
}

const connect = async () => browser.get(`${await signIn(await link())}&format=json`);

it('takes a tenant from a link to sending and receiving, and back to disconnected', async () => {
  expect(await status()).toEqual({ connected: false });
  const connectUrl = await link();
  expect(connectUrl).toMatch(/^\/v1\/rc\/connect\?token=\w+$/);
  await browser.get(connectUrl).expect(200, /Test tenant/);
  await browser.get(await signIn(connectUrl)).expect(200, /RingCentral is connected/);

  expect(await status()).toMatchObject({
    connected: true,
    rcAccountId: rc.accountId,
    expiresAt: expect.any(String),
  });
  expect(await carriers()).toMatchObject([{ type: 'ringcentral', numbers: [TEXT.from], config: {} }]);
  const { rcMessageId } = await tenant.sendUntil('sent');
  expect(rcMessageId).toBe(String(rc.sent.at(-1)?.id));
  await eventually(() => expect(rc.subscriptions.active).toHaveLength(1));
  await rc.receive({ from: TEXT.to, to: TEXT.from, body: 'Thanks' });
  expect(await tenant.inbound()).toMatchObject([{ body: 'Thanks' }]);

  await api.post('/v1/rc/disconnect').expect(200, { ok: true });
  expect([await status(), await carriers()]).toEqual([{ connected: false }, []]);
  expect([rc.oauth.sessions, rc.subscriptions.live]).toEqual([[], []]);
  expect((await tenant.sendUntil('failed')).errorCode).toBe('no_carrier');
  const log = await gateway.readLog();
  for (const secret of [...rc.oauth.issued, connectUrl.split('=')[1]]) expect(log).not.toContain(secret);
});

it('lets a link be opened many times, but used once', async () => {
  const connectUrl = await link();
  for (let look = 0; look < 2; look++) await browser.get(connectUrl).expect(200);
  const replies = await Promise.all([browser.post(connectUrl), browser.post(connectUrl)]);
  expect(replies.map((reply) => reply.status).sort()).toEqual([303, 400]);
  await browser.get(connectUrl).expect(400, { error: 'Invalid or expired token' });
});

it('refuses a link after five minutes, or once the key that asked for it is revoked', async () => {
  const old = await link();
  await gateway.query(
    `UPDATE ringcentral_connect_attempts SET expires_at = expires_at - interval '5 minutes'`,
  );
  await browser.post(old).expect(400, { error: 'Invalid or expired token' });

  const key = await api.createKey();
  const callback = await signIn(await link(key.api));
  await api.delete(`/v1/api-keys/${key.keyId}`).expect(200);
  await browser.get(callback).expect(400, { error: 'Invalid or expired state' });
});

it('says what is wrong with a callback, and accepts a state only once', async () => {
  await browser.get('/v1/rc/callback?code=1').expect(400, { error: 'Missing code or state parameter' });
  await browser.get('/v1/rc/callback?error=access_denied').expect(400, /Access was denied/);
  const token = (await link()).split('=')[1];
  await browser.get(`/v1/rc/callback?code=1&state=${token}`).expect(400, /Invalid or expired state/);

  const callback = await signIn(await link());
  await browser.get(callback.replace(/code=[^&]+/, 'code=wrong')).expect(400, /code is invalid/);
  await browser
    .get(callback)
    .accept('html')
    .expect(400, /was not connected.*Invalid or expired state/s);
  expect(await status()).toEqual({ connected: false });
});

it.each([
  ['a user with no number that may send', rc, 'numbers', [], /no number that may send SMS/],
  ['an app with no refresh tokens', rc.oauth, 'issuesRefreshTokens', false, /issues no refresh tokens/],
])('refuses %s, and signs out again', async (_, part, setting, value, reason) => {
  const replaced = jest.replaceProperty(part as never, setting as never, value as never);
  const { status: code, body } = await connect().finally(() => replaced.restore());
  expect([code, body.error]).toEqual([400, expect.stringMatching(reason)]);
  expect([await carriers(), rc.oauth.sessions]).toEqual([[], []]);
});

it('keeps messages when the sign-in ends, and sends them on the same carrier after a new one', async () => {
  await connect();
  const [{ carrierId }] = await carriers();
  rc.oauth.sessions = [];
  const id = await api.send();
  await eventually(async () =>
    expect((await carriers())[0].lastError).toContain('connect the account again'),
  );
  expect(await status()).toEqual({ connected: false });

  await connect();
  await api.reaches(id, 'sent');
  expect(await carriers()).toMatchObject([{ carrierId }]);
});

it('shows a JWT carrier as connected, and only disables it on a disconnect', async () => {
  const { read, change } = await fixtures.addCarrier(tenant.tenantId, {
    type: 'ringcentral',
    config: rc.config,
  });
  await eventually(async () => expect((await status()).connected).toBe(true));
  await api.post('/v1/rc/disconnect').expect(200);
  expect([(await read()).health, await status()]).toEqual(['disabled', { connected: false }]);

  await change({ isActive: true });
  await tenant.sendUntil('sent');
});

it("keeps one tenant from another's connection", async () => {
  await connect();
  const { api: stranger } = await fixtures.addTenant();
  const { tenantId } = tenant;
  await stranger.get('/v1/rc/status').expect(200, { connected: false });
  await stranger.get(`/v1/rc/status?tenantId=${tenantId}`).expect(404);
  await stranger.post('/v1/rc/connect-token', { tenantId }).expect(404);
  await stranger.post('/v1/rc/disconnect', { tenantId }).expect(404);
  expect((await status()).connected).toBe(true);
});
