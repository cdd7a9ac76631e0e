import { Receiver, type TestTenant, useSharedGateway } from '../../harness/index.js';

const INVALID_URL = 'Invalid webhookUrl: must be https:// in production, max 2000 chars';
const ABSENT_APP = 'app_abc123def456abcd';

const gateway = useSharedGateway();
const receiver = new Receiver();
let tenant: TestTenant;

beforeAll(async () => {
  await receiver.start();
  tenant = await gateway.tenant();
});
afterAll(() => receiver.stop());

describe('authenticating as Gravity SMS clients do', () => {
  it('takes a key as a bearer token or in X-API-Key, but not two different ones', async () => {
    await tenant.api.get('/v1/rc/status').expect(200, { connected: false });
    await gateway.as().get('/v1/apps').set('X-API-Key', tenant.apiKey).expect(200);
    await tenant.api.get('/v1/apps').set('X-API-Key', tenant.apiKey).expect(200);
    await tenant.api.get('/v1/apps').set('X-API-Key', gateway.adminKey).expect(400);
  });

  it.each([
    [undefined, 'Missing or invalid API key'],
    ['Basic dXNlcjpwYXNz', 'Missing or invalid API key'],
    ['Bearer', 'Missing or invalid API key'],
    [`Bearer sgw_${'0'.repeat(32)}`, 'Invalid API key'],
  ])('answers Authorization: %s with 401 %s', async (header, error) => {
    const call = gateway.as().get('/v1/apps');
    await (header ? call.set('Authorization', header) : call).expect(401, { error });
  });

  it('gives every reply a request id, and an error its code', async () => {
    const { headers } = await tenant.api.get('/v1/tenants').expect(403);
    expect(headers).toMatchObject({
      'x-request-id': expect.any(String),
      'x-error-code': 'missing_scope',
      'x-ratelimit-remaining': expect.any(String),
    });
  });

  it('records the last use of a key at most once a minute', async () => {
    const { api, appId, keyId } = await gateway.app(tenant.tenantId);
    const lastUse = async () => (await gateway.admin.get(`/v1/apps/${appId}`)).body.lastUsedAt;
    expect(await lastUse()).toBeNull();

    await api.get('/v1/apps');
    const first = await lastUse();
    await api.get('/v1/apps');
    expect(await lastUse()).toBe(first);

    await gateway.query(`UPDATE api_keys SET last_used_at = now() - interval '61 s' WHERE id = $1`, [keyId]);
    await api.get('/v1/apps');
    expect(Date.parse(await lastUse())).toBeGreaterThan(Date.parse(first));
  });
});

describe('registering an app', () => {
  const register = (fields: object) =>
    gateway.admin.post('/v1/apps/register', { name: 'CRM', tenantId: tenant.tenantId, ...fields });

  it('returns its key once, and ignores fields that it does not know', async () => {
    const { body } = await register({ webhookUrl: receiver.url, colour: 'red' }).expect(201);
    expect(body).toEqual({
      appId: expect.stringMatching(/^app_[0-9a-f]{16}$/),
      name: 'CRM',
      apiKey: expect.stringMatching(/^sgw_[0-9a-f]{32}$/),
      apiKeyPrefix: body.apiKey.slice(0, 8),
      role: 'app',
      tenantId: tenant.tenantId,
      keyId: expect.any(String),
      webhookSecret: expect.stringMatching(/^whsec_/),
    });

    const listed = await gateway.as(body.apiKey).get('/v1/apps').expect(200);
    expect(listed.body.apps[0]).toMatchObject({
      appId: body.appId,
      webhookUrl: receiver.url,
      isActive: true,
    });
    expect(listed.text).not.toContain(body.apiKey);
  });

  it.each([
    [{ name: undefined }, 'name must be 1-100 characters'],
    [{ name: '' }, 'name must be 1-100 characters'],
    [{ name: 'x'.repeat(101) }, 'name must be 1-100 characters'],
    [{ tenantId: undefined }, 'tenantId is required when registering new apps'],
    [{ tenantId: 'acme' }, 'Invalid tenantId format'],
    [{ tenantId: 'tenant_abc123def456abcd' }, 'Tenant not found or not active'],
    [{ webhookUrl: 'ftp://127.0.0.1/' }, INVALID_URL],
    [{ webhookUrl: `http://127.0.0.1/${'x'.repeat(2000)}` }, INVALID_URL],
  ])('refuses bad input, and names the field (%#)', (fields, error) =>
    register(fields).expect(400, { error }),
  );

  it('needs an admin key', () =>
    tenant.api
      .post('/v1/apps/register', {})
      .expect(403, { error: 'Admin API key required to register new apps' }));

  it('refuses broken JSON, and a body over 100 KB', async () => {
    await gateway.admin.post('/v1/apps/register', '{"name":').expect(400, { error: 'Invalid JSON' });
    await register({ name: 'x'.repeat(110_000) }).expect(413, { error: 'Payload too large' });
  });
});

describe('an app', () => {
  it('lists the apps of its own tenant, where an admin lists all', async () => {
    const other = await gateway.tenant();
    const ids = async (api) => (await api.get('/v1/apps')).body.apps.map(({ appId }) => appId);
    expect(await ids(other.api)).toEqual([other.appId]);
    expect(await ids(gateway.admin)).toEqual(expect.arrayContaining([tenant.appId, other.appId]));
  });

  it('sets, tests and removes its webhookUrl', async () => {
    const { api, appId } = await gateway.app(tenant.tenantId);
    const test = () => api.post(`/v1/apps/${appId}/test-webhook`);
    await api.put(`/v1/apps/${appId}`, { webhookUrl: 'nonsense' }).expect(400, { error: INVALID_URL });
    await api.put(`/v1/apps/${appId}`, { webhookUrl: receiver.url }).expect(200, { ok: true });

    await test().expect(200, { ok: true });
    expect(receiver.requests.at(-1)?.body).toEqual({
      type: 'test',
      timestamp: expect.any(String),
      source: 'smsgateway',
    });
    receiver.respond = (response) => response.writeHead(500).end();
    await test().expect(200, { ok: false, status: 500, error: 'Internal Server Error' });

    await api.put(`/v1/apps/${appId}`, { webhookUrl: null }).expect(200);
    await test().expect(400, { error: 'App has no webhookUrl configured' });
  });

  it('rotates its key, and the old one stops at once', async () => {
    const { api, appId } = await gateway.app(tenant.tenantId);
    const { body } = await api.post(`/v1/apps/${appId}/rotate-key`).expect(200);
    expect(body).toEqual({
      apiKey: expect.stringMatching(/^sgw_[0-9a-f]{32}$/),
      apiKeyPrefix: body.apiKey.slice(0, 8),
    });

    await api.get('/v1/apps').expect(401, { error: 'Invalid API key' });
    await gateway.as(body.apiKey).get('/v1/apps').expect(200);
  });

  it('gets a new primary key by rotating after the old one was revoked', async () => {
    const { api, appId, keyId } = await gateway.app(tenant.tenantId);
    await api.delete(`/v1/api-keys/${keyId}`).expect(200);
    const { body } = await gateway.admin.post(`/v1/apps/${appId}/rotate-key`).expect(200);

    await gateway.as(body.apiKey).get('/v1/apps').expect(200);
    await api.get('/v1/apps').expect(401);
  });

  it('stops all its keys while it is deactivated', async () => {
    const { api, appId } = await gateway.app(tenant.tenantId);
    const second = await api.createKey();
    await api.delete(`/v1/apps/${appId}`).expect(200, { ok: true });
    await second.api.get('/v1/apps').expect(401, { error: 'Invalid API key' });

    await gateway.admin.put(`/v1/apps/${appId}`, { isActive: true }).expect(200);
    await second.api.get('/v1/apps').expect(200);
  });

  it.each([
    ['PUT', ''],
    ['DELETE', ''],
    ['POST', '/rotate-key'],
    ['POST', '/test-webhook'],
  ])('gets 404 for %s%s on another app', async (method, suffix) => {
    const { appId: sibling } = await gateway.app(tenant.tenantId);
    const call = (id: string) => tenant.api.request(method, `/v1/apps/${id}${suffix}`);
    await call('nonsense').expect(400, { error: 'Invalid appId format' });
    await call(ABSENT_APP).expect(404, { error: 'App not found' });
    await call(sibling).expect(404, { error: 'App not found' });
  });
});

describe('tenants', () => {
  it('stop working while any ancestor is not active', async () => {
    const parent = await gateway.tenant();
    const child = await gateway.tenant({ parentId: parent.tenantId });
    await gateway.admin.put(`/v1/tenants/${parent.tenantId}`, { status: 'suspended' }).expect(200);
    await child.api.get('/v1/apps').expect(403, { error: 'Tenant suspended or inactive' });

    await gateway.admin.put(`/v1/tenants/${parent.tenantId}`, { status: 'active' }).expect(200);
    await child.api.get('/v1/apps').expect(200);

    expect((await gateway.admin.delete(`/v1/tenants/${child.tenantId}`).expect(200)).body.status).toBe(
      'inactive',
    );
    await child.api.get('/v1/apps').expect(403);
    await parent.api.get('/v1/apps').expect(200);
  });

  it('nest five levels deep at most', async () => {
    let parentId: string | undefined;
    for (let level = 1; level <= 5; level++) {
      parentId = (await gateway.admin.post('/v1/tenants', { name: 'Level', parentId }).expect(201)).body
        .tenantId;
    }
    await gateway.admin.post('/v1/tenants', { name: 'Level', parentId }).expect(400, /5 levels/);
  });

  it('let a key with tenant:manage run those below its own, and no other', async () => {
    const own = await gateway.tenant({ parentId: tenant.tenantId });
    const { scopes } = (await own.api.get(`/v1/api-keys/${own.keyId}`)).body;
    const { api } = await gateway.admin.createKey({ appId: own.appId, scopes: [...scopes, 'tenant:manage'] });

    const { tenantId } = (
      await api.post('/v1/tenants', { name: 'Below', parentId: own.tenantId }).expect(201)
    ).body;
    await api.post('/v1/apps/register', { name: 'App', tenantId }).expect(201);
    await api.post('/v1/apps/register', { name: 'App', tenantId, role: 'admin' }).expect(403);
    await api.put(`/v1/tenants/${tenantId}`, { status: 'suspended' }).expect(200);

    await api.post('/v1/tenants', { name: 'Top' }).expect(403);
    await api.put(`/v1/tenants/${own.tenantId}`, { status: 'suspended' }).expect(403);
    await api.get(`/v1/tenants/${tenant.tenantId}`).expect(404);
    const { text, body } = await api.get('/v1/tenants').expect(200);
    expect(body.total).toBe(2);
    expect(text).not.toContain(tenant.tenantId);
  });

  it('never see an admin app that belongs to them', async () => {
    const own = await gateway.tenant();
    const manager = await gateway.admin.createKey({
      appId: own.appId,
      scopes: ['apps:read', 'keys:read', 'audit:read', 'tenant:manage'],
    });
    const hidden = await gateway.app(own.tenantId, { role: 'admin' });

    for (const path of ['/v1/apps', '/v1/api-keys', '/v1/audit']) {
      const { text } = await manager.api.get(path).expect(200);
      expect(text).toContain(own.appId);
      expect(text).not.toMatch(new RegExp(`${hidden.appId}|${hidden.keyId}`));
    }
    await gateway.admin.delete(`/v1/apps/${hidden.appId}`).expect(200);
  });
});

describe('the audit log', () => {
  it('says who changed what, and from where', async () => {
    const { api, keyId } = await gateway.app(tenant.tenantId);
    const made = await api.from('203.0.113.9').createKey({ scopes: ['sms:send'] });
    await api.delete(`/v1/api-keys/${made.keyId}`).expect(200);

    const { body, text } = await gateway.admin.get(`/v1/audit?targetId=${made.keyId}`).expect(200);
    expect(body.entries).toMatchObject([
      { action: 'key.revoke', keyId, tenantId: tenant.tenantId },
      { action: 'key.create', keyId, ip: '203.0.113.9', details: { scopes: ['sms:send'] } },
    ]);
    expect(text).not.toContain(made.apiKey);
  });
});
