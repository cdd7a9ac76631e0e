import { avoidMidnight, type Client, type TestTenant, TEXT, useSharedGateway } from '../../harness/index.js';

const gateway = useSharedGateway();
let tenant: TestTenant;

beforeAll(async () => {
  tenant = await gateway.tenant();
});

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString();
const times = <Result>(count: number, call: () => Result) => Promise.all(Array.from({ length: count }, call));
const statuses = (replies: { status: number }[]) => replies.map(({ status }) => status).sort();

describe('a key', () => {
  it('does only what its scopes allow', async () => {
    const { api } = await tenant.api.createKey({ scopes: ['sms:send'] });
    await api.get(`/v1/sms/status/${await api.send()}`).expect(403, { error: 'Missing scope: sms:read' });
  });

  it('works only from its allowlist', async () => {
    const { api } = await tenant.api.createKey({
      allowedIps: ['203.0.113.7', '198.51.100.0/24', '2001:db8::/32'],
    });
    for (const address of ['203.0.113.7', '198.51.100.200', '2001:db8:1::5', '::ffff:203.0.113.7']) {
      await api.from(address).get('/v1/apps').expect(200);
    }
    await api.from('203.0.113.8').get('/v1/apps').expect(403);
    // Only the last hop is trusted, so an address that the client itself put first counts for nothing.
    await api.from('203.0.113.7, 203.0.113.8').get('/v1/apps').expect(403);
  });

  it('stops when it expires, and while it is disabled', async () => {
    const { api, keyId } = await tenant.api.createKey({ expiresAt: inDays(1) });
    const put = (fields: object) => tenant.api.put(`/v1/api-keys/${keyId}`, fields).expect(200);
    await put({ isActive: false });
    await api.get('/v1/apps').expect(401, { error: 'Invalid API key' });
    await put({ isActive: true });
    await api.get('/v1/apps').expect(200);
    await put({ expiresAt: inDays(-1) });
    await api.get('/v1/apps').expect(401, { error: 'Invalid API key' });
  });

  it('stays revoked', async () => {
    const { keyId } = await tenant.api.createKey();
    await tenant.api.delete(`/v1/api-keys/${keyId}`).expect(200, { ok: true });
    await tenant.api.put(`/v1/api-keys/${keyId}`, { isActive: true }).expect(409);
    await tenant.api.post(`/v1/api-keys/${keyId}/rotate`).expect(409);
    expect((await tenant.api.get('/v1/api-keys?limit=100')).text).not.toContain(keyId);
  });

  it.each([
    [{ scopes: ['sms:sned'] }, /"sms:sned" is not one/],
    [{ allowedIps: ['10.0.0.0/33'] }, /allowedIps/],
    [{ expiresAt: '2031-01-01T00:00:00' }, /time zone/],
    [{ expiresAt: '2001-01-01T00:00:00Z' }, /in the future/],
    [{ rateLimit: 0 }, /rateLimit/],
    [{ scope: 'sms:send' }, /Unknown field: scope/],
  ])('cannot be created with %j', async (fields, error) => {
    const { body } = await tenant.api.post('/v1/api-keys', { name: 'Key', ...fields }).expect(400);
    expect(body.error).toMatch(error);
  });

  it('is limited to 100 in an app, even when many are created at once', async () => {
    const { api } = await gateway.app(tenant.tenantId);
    // Each request holds a database connection while it waits for its turn, so only the last ones race.
    for (let count = 0; count < 90; count++) await api.createKey();
    const replies = await times(14, () => api.post('/v1/api-keys', { name: 'Key' }));
    expect(statuses(replies)).toEqual([...Array(9).fill(201), ...Array(5).fill(409)]);
  });

  it('keeps its old secret for a grace period, in which that shares its caps and cannot manage keys', async () => {
    await avoidMidnight();
    const old = await tenant.api.createKey({ monthlyCap: 2, smpp: true });
    const { body } = await tenant.api
      .post(`/v1/api-keys/${old.keyId}/rotate`, { graceSeconds: 600 })
      .expect(200);
    const fresh = gateway.as(body.apiKey);
    expect(body.smppSecret).toMatch(/^\w{8}$/);

    await old.api.send();
    await fresh.send();
    await fresh
      .post('/v1/sms/send', TEXT)
      .expect(429, /monthly cap of 2/)
      .expect('Retry-After', /^\d+$/);
    await old.api.delete(`/v1/api-keys/${old.keyId}`).expect(403, /grace/);

    await gateway.query('UPDATE api_keys SET grace_ends_at = now() WHERE id = $1', [old.keyId]);
    await old.api.get('/v1/apps').expect(401);
    await fresh.get('/v1/apps').expect(200);
  });

  it('is checked for another service by POST /v1/api-keys/verify', async () => {
    const { apiKey, keyId } = await tenant.api.createKey({
      scopes: ['sms:send'],
      allowedIps: ['203.0.113.7'],
      rateLimit: 1,
    });
    const verifier = await gateway.admin.createKey({ appId: tenant.appId, scopes: ['keys:verify'] });
    const verify = async (fields: object) =>
      (await verifier.api.post('/v1/api-keys/verify', { apiKey, ip: '203.0.113.7', ...fields }).expect(200))
        .body;

    expect(await verify({ ip: undefined })).toMatchObject({ valid: false, code: 'FORBIDDEN' });
    expect(await verify({ scopes: ['sms:read'] })).toMatchObject({
      valid: false,
      code: 'INSUFFICIENT_PERMISSIONS',
    });
    expect(await verify({ scopes: ['sms:send'] })).toMatchObject({ valid: true, code: 'VALID', keyId });
    expect(await verify({})).toMatchObject({ valid: false, code: 'RATE_LIMITED' });
    for (const unknown of ['sgw_unknown', (await gateway.tenant()).apiKey, gateway.adminKey]) {
      expect(await verify({ apiKey: unknown })).toEqual({ valid: false, code: 'NOT_FOUND' });
    }
  });
});

describe('no key gains a stronger one', () => {
  const limits = { allowedIps: ['198.18.0.0/16'], expiresAt: inDays(2), rateLimit: 90 };
  const scopes = ['keys:write', 'apps:write', 'sms:send'];
  const STRONGER = [
    { scopes: ['sms:read'] },
    { scopes: ['sms:send', 'tenant:manage'] },
    { allowedIps: [] },
    { allowedIps: ['198.18.0.0/15'] },
    { allowedIps: ['198.18.0.1', '203.0.113.7'] },
    { expiresAt: null },
    { expiresAt: inDays(3) },
    { rateLimit: 91 },
    { rateLimit: null },
  ];
  let narrow: { api: Client; keyId: string };

  beforeAll(async () => {
    narrow = await tenant.api.createKey({ scopes, ...limits });
  });

  it('by leaving things out, which are inherited', async () => {
    expect(await narrow.api.createKey()).toMatchObject({ scopes, ...limits });
  });

  it.each(STRONGER)('by creating, editing or rotating one with %j', async (fields) => {
    await narrow.api.post('/v1/api-keys', { name: 'Key', ...fields }).expect(403);
    await narrow.api.put(`/v1/api-keys/${narrow.keyId}`, fields).expect(403);

    const stronger = await gateway.admin.createKey({ appId: tenant.appId, scopes, ...limits, ...fields });
    await narrow.api.post(`/v1/api-keys/${stronger.keyId}/rotate`).expect(403);
    await narrow.api.put(`/v1/api-keys/${stronger.keyId}`, { scopes, ...limits }).expect(403);
    await narrow.api.delete(`/v1/api-keys/${stronger.keyId}`).expect(fields.scopes ? 403 : 200);
  });

  it("by rotating its app's primary key, or by pointing its webhook at itself", async () => {
    await narrow.api.post(`/v1/apps/${tenant.appId}/rotate-key`).expect(403);
    await narrow.api.delete(`/v1/apps/${tenant.appId}`).expect(403);
    await narrow.api.put(`/v1/apps/${tenant.appId}`, { webhookUrl: gateway.url }).expect(403, /sms:read/);
  });

  it('by reaching into another app', async () => {
    const { appId } = await gateway.app(tenant.tenantId);
    await tenant.api.post('/v1/api-keys', { name: 'Key', appId }).expect(404);
    await tenant.api.post('/v1/sms/send', { ...TEXT, appId }).expect(404);
  });

  it('by multiplying its cap', async () => {
    const capped = await tenant.api.createKey({ dailyCap: 10 });
    await capped.api.post('/v1/api-keys', { name: 'Key', dailyCap: 1 }).expect(403);
    await capped.api.post(`/v1/api-keys/${capped.keyId}/rotate`).expect(403);
    await capped.api.put(`/v1/api-keys/${capped.keyId}`, { dailyCap: 11 }).expect(403);
    await capped.api.put(`/v1/api-keys/${capped.keyId}`, { dailyCap: null }).expect(403);
  });

  it('by being an admin key with few scopes', async () => {
    const { api } = await gateway.admin.createKey({ scopes: ['keys:write', 'apps:write'] });
    await api.post('/v1/api-keys', { name: 'Key', scopes: ['sms:send'] }).expect(403);
    await api.post('/v1/apps/register', { name: 'App', tenantId: tenant.tenantId }).expect(403);
    await api.post(`/v1/apps/${tenant.appId}/rotate-key`).expect(403);
  });

  it('by registering an app, whose key inherits the limits of its maker', async () => {
    const { api } = await gateway.admin.createKey(limits);
    const { body } = await api
      .post('/v1/apps/register', { name: 'App', tenantId: tenant.tenantId })
      .expect(201);
    expect((await api.get(`/v1/api-keys/${body.keyId}`)).body).toMatchObject({ ...limits, rateLimit: null });
  });
});

describe('rate limits', () => {
  it('are 100 a minute for an app key, and 500 for an admin key', async () => {
    const { api } = await gateway.app(tenant.tenantId, { rateLimit: null });
    await api.get('/v1/apps').expect('X-RateLimit-Limit', '100').expect('X-RateLimit-Remaining', '99');
    const admin = await gateway.admin.createKey({ rateLimit: null, scopes: ['apps:read'] });
    await admin.api.get('/v1/apps').expect('X-RateLimit-Limit', '500');
  });

  it('let exactly the limit through, however many come at once', async () => {
    const { api } = await tenant.api.createKey({ rateLimit: 5 });
    expect(statuses(await times(50, () => api.get('/v1/apps')))).toEqual([
      ...Array(5).fill(200),
      ...Array(45).fill(429),
    ]);

    const { headers } = await api.get('/v1/sms/messages').expect(429, { error: 'Too many requests' });
    expect(Number(headers['retry-after'])).toBeGreaterThan(0);
    expect(headers['x-ratelimit-remaining']).toBe('0');
  });
});
