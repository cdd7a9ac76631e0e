/** Access rules that depend on the state of the whole gateway, and so cannot be tested on the shared one. */
import { type TestTenant, useGateway } from '../../harness/index.js';
import { PASSWORD, someEmail } from '../../harness/people.js';

const gateway = useGateway({}, 'api');
let tenant: TestTenant;

beforeAll(async () => {
  tenant = await gateway.tenant();
});

describe('the last working admin credential', () => {
  it('cannot be revoked, disabled or weakened by any route', async () => {
    const [{ id: keyId, app_id: appId }] = await gateway.query(
      'SELECT id, app_id FROM api_keys ORDER BY id LIMIT 1',
    );
    const { tenantId } = (await gateway.admin.get(`/v1/apps/${appId}`)).body;

    await gateway.admin.delete(`/v1/api-keys/${keyId}`).expect(409);
    for (const fields of [
      { isActive: false },
      { scopes: ['sms:send'] },
      { expiresAt: new Date(Date.now() + 86_400_000) },
    ]) {
      await gateway.admin.put(`/v1/api-keys/${keyId}`, fields).expect(409);
    }
    await gateway.admin.delete(`/v1/apps/${appId}`).expect(409);
    await gateway.admin.put(`/v1/tenants/${tenantId}`, { status: 'suspended' }).expect(409);
  });

  it('cannot restrict itself to an IP allowlist', async () => {
    const { keyId } = (await gateway.admin.get('/v1/me')).body;
    const { body } = await gateway.admin
      .put(`/v1/api-keys/${keyId}`, { allowedIps: ['192.0.2.1'] })
      .expect(409);
    expect(body.error).toMatch(/last working admin/);
  });

  it('gets no audit entry from a refused revoke, since the entry shares the transaction of the change', async () => {
    const [{ id: keyId }] = await gateway.query(`SELECT id FROM api_keys ORDER BY created_at LIMIT 1`);
    await gateway.admin.delete(`/v1/api-keys/${keyId}`).expect(409);
    expect((await gateway.admin.get(`/v1/audit?targetId=${keyId}&action=key.revoke`)).body.total).toBe(0);
  });
});

describe('the first operator', () => {
  it('is created once from the printed link, and cannot step down while they are the last admin credential', async () => {
    const needsFirst = async () => (await gateway.as().get('/api/auth/options')).body.data.needsFirstOperator;
    const [link] = /http\S+\/console\/setup\?token=\w+/.exec(await gateway.readLog())!;
    const setUp = (token = new URL(link).searchParams.get('token')) =>
      gateway.as().post('/api/auth/setup', { token, email: someEmail(), name: 'First', password: PASSWORD });
    expect(await needsFirst()).toBe(true);
    await setUp('setup_wrong').expect(401);
    const replies = await Promise.all([setUp(), setUp(), setUp()]);
    expect(replies.map(({ status }) => status).sort()).toEqual([201, 401, 401]);
    expect(await needsFirst()).toBe(false);

    const { user, token } = replies.find(({ status }) => status === 201)!.body.data;
    const first = gateway.as(token);
    const [{ id }] = await gateway.query(`SELECT id FROM apps WHERE role = 'admin'`);
    const [{ keyId }] = (await first.get(`/v1/api-keys?appId=${id}`).expect(200)).body.apiKeys;
    await first.put(`/v1/api-keys/${keyId}`, { isActive: false }).expect(200);
    await first.post('/v1/users', { email: someEmail(), name: 'Test user', role: 'operator' }).expect(201);
    await first.delete(`/v1/users/${user.id}`).expect(409);
    await first.put(`/v1/users/${user.id}`, { role: 'owner', tenantId: tenant.tenantId }).expect(409);
    await first.put(`/v1/api-keys/${keyId}`, { isActive: true }).expect(200);
    await first.put(`/v1/users/${user.id}`, { role: 'owner' }).expect(400);
    await first.put(`/v1/users/${user.id}`, { role: 'owner', tenantId: tenant.tenantId }).expect(200);
    await first.post('/v1/tenants', { name: 'Top' }).expect(403);
  });
});

describe('the lockout', () => {
  const fail = async (address: string, count: number) => {
    for (let n = 0; n < count; n++) await gateway.as('sgw_wrong').from(address).get('/v1/apps').expect(401);
  };

  it('blocks an address for 15 minutes after 10 failures, until an admin lifts it', async () => {
    const api = tenant.api.from('203.0.113.50');
    await fail(api.address, 9);
    await api.get('/v1/apps').expect(200);
    await fail(api.address, 1);

    const { headers } = await api.get('/v1/apps').expect(429, { error: 'Too many requests' });
    expect(Number(headers['retry-after'])).toBeGreaterThan(840);
    expect(Number(headers['retry-after'])).toBeLessThanOrEqual(900);
    await tenant.api.get('/v1/apps').expect(200);

    expect((await gateway.admin.get('/v1/lockouts')).body.lockouts).toMatchObject([{ address: api.address }]);
    await gateway.admin.delete(`/v1/lockouts/${api.address}`).expect(200);
    await fail(api.address, 1);
    await api.get('/v1/apps').expect(200);
  });

  it('counts IPv6 by /64', async () => {
    for (let host = 1; host <= 10; host++) await fail(`2001:db8:0:7::${host}`, 1);
    await tenant.api.from('2001:db8:0:7:ffff::1').get('/v1/apps').expect(429);
    await tenant.api.from('2001:db8:0:8::1').get('/v1/apps').expect(200);
    await gateway.admin.delete(`/v1/lockouts/${encodeURIComponent('2001:db8:0:7::/64')}`).expect(200);
  });
});
