import { type Client, type TestTenant, TEXT, useSharedGateway } from '../../harness/index.js';
import { logIn, PASSWORD, personalKey, signIn, someEmail, type TestUser } from '../../harness/people.js';
import { enrol } from './authenticator.js';

const PROFILE = '/api/users/profile';
const KEYS = '/api/users/api-keys';
const gateway = useSharedGateway();
let tenant: TestTenant;
let owner: TestUser;

beforeAll(async () => {
  tenant = await gateway.tenant();
  owner = await member('owner');
});

const member = (role: 'owner' | 'developer' | 'viewer', { tenantId } = tenant) =>
  signIn(gateway, { role, tenantId });
const invite = (by: Client, fields: object = {}) =>
  by.post('/v1/users', { email: someEmail(), name: 'Test user', role: 'viewer', ...fields });
const tokenOf = (link: string) => new URL(link).searchParams.get('token');
const redeem = (link: string, password = PASSWORD) =>
  gateway.as().post('/api/auth/set-password', { token: tokenOf(link), password });
const linkFor = async (by: Client, { userId }: TestUser) =>
  (await by.post(`/v1/users/${userId}/password-link`).expect(201)).body.url;

describe('an invitation', () => {
  it('is a link that sets a password once', async () => {
    const { body } = await invite(owner.api, { email: 'Invited@Example.com' }).expect(201);
    expect(body).toMatchObject({
      email: 'invited@example.com',
      tenantId: tenant.tenantId,
      hasPassword: false,
    });
    expect(body.inviteUrl).toContain(`${gateway.url}/console/set-password?token=`);
    await redeem(body.inviteUrl, 'short').expect(400);
    await redeem(body.inviteUrl).expect(200);
    await redeem(body.inviteUrl).expect(401);
    expect((await logIn(gateway, body.email)).userId).toBe(body.userId);
    await invite(owner.api, { email: 'INVITED@example.com' }).expect(409);
    const { users } = (await owner.api.get('/v1/users?search=INVITED&role=viewer').expect(200)).body;
    expect(users).toMatchObject([
      { userId: body.userId, hasPassword: true, lastLoginAt: expect.any(String) },
    ]);
    expect((await owner.api.get(`/v1/users?search=${body.userId}`)).body.users).toEqual(users);
  });

  it('is cancelled when its user is promoted or its maker demoted', async () => {
    const maker = await member('owner');
    const [one, other] = [(await invite(maker.api)).body, (await invite(maker.api)).body];
    await owner.api.put(`/v1/users/${one.userId}`, { role: 'owner' }).expect(200);
    await redeem(one.inviteUrl).expect(401);
    await owner.api.put(`/v1/users/${maker.userId}`, { role: 'viewer' }).expect(200);
    await redeem(other.inviteUrl).expect(401);
  });
});

describe('managing users', () => {
  it('never grants or takes over a role that the caller does not cover', async () => {
    const developer = await member('developer');
    await invite(developer.api).expect(403);
    await invite(owner.api, { role: 'operator' }).expect(403);
    await owner.api.put(`/v1/users/${owner.userId}`, { role: 'operator' }).expect(403);

    const scopes = [...developer.user.scopes, 'users:write', 'tenant:manage'];
    const { api } = await gateway.admin.createKey({ appId: tenant.appId, scopes });
    await invite(api, { role: 'developer' }).expect(201);
    await invite(api, { role: 'owner' }).expect(403);
    await api.put(`/v1/users/${developer.userId}`, { role: 'owner' }).expect(403);
    await api.post(`/v1/users/${owner.userId}/password-link`).expect(403);
    await api.delete(`/v1/users/${owner.userId}/two-factor`).expect(403);
    await api.delete(`/v1/users/${owner.userId}`).expect(403);

    const expiring = await api.createKey({ expiresAt: '2099-01-01T00:00:00Z' });
    await invite(expiring.api).expect(403);
    await expiring.api.post(`/v1/users/${developer.userId}/password-link`).expect(403);
    await expiring.api.delete(`/v1/users/${developer.userId}`).expect(200);
  });

  it('reaches sub-tenants, and sees neither other tenants nor operators', async () => {
    const [below, beside] = [await gateway.tenant({ parentId: tenant.tenantId }), await gateway.tenant()];
    const { userId } = (await invite(owner.api, { tenantId: below.tenantId }).expect(201)).body;
    await invite(owner.api, { tenantId: beside.tenantId }).expect(404);
    const listed = (await owner.api.get('/v1/users?limit=100')).body.users.map((user) => user.userId);
    expect(listed).toContain(userId);
    for (const hidden of [await member('viewer', beside), await signIn(gateway, { role: 'operator' })]) {
      expect(listed).not.toContain(hidden.userId);
      await owner.api.get(`/v1/users/${hidden.userId}`).expect(404);
      await owner.api.delete(`/v1/users/${hidden.userId}`).expect(404);
      await owner.api.post(`/v1/users/${hidden.userId}/password-link`).expect(404);
    }
  });

  it('demotes and deactivates at once, for logins and personal keys alike', async () => {
    const user = await member('developer');
    const key = await personalKey(gateway, user);
    await key.api.send();
    await owner.api.put(`/v1/users/${user.userId}`, { role: 'viewer' }).expect(200);
    for (const { api } of [user, key]) await api.post('/v1/sms/send', TEXT).expect(403);
    await owner.api.delete(`/v1/users/${user.userId}`).expect(200);
    for (const { api } of [user, key]) await api.get('/v1/sms/messages').expect(401);
    await owner.api.put(`/v1/users/${user.userId}`, { isActive: true }).expect(200);
    await user.api.get(PROFILE).expect(401);

    const { entries } = (await owner.api.get(`/v1/audit?targetId=${user.userId}&userId=${owner.userId}`))
      .body;
    expect(entries.map(({ action }) => action)).toEqual(['user.update', 'user.deactivate', 'user.update']);
  });

  it('leaves no login made with the old password, even when logins race with the change', async () => {
    const user = await member('viewer');
    const link = await linkFor(owner.api, user);
    const attempt = () => gateway.as().post('/api/auth/login', { email: user.email, password: PASSWORD });
    await Promise.all([attempt(), redeem(link, 'another long phrase').expect(200), attempt(), attempt()]);
    expect(await gateway.query('SELECT FROM logins WHERE user_id = $1', [user.userId])).toEqual([]);
  });

  it("restores another user's access: only the newest link sets a password, and two-factor is reset separately", async () => {
    const user = await member('owner');
    await enrol(user);
    await user.api.post(`/v1/users/${user.userId}/password-link`).expect(403);
    await user.api.delete(`/v1/users/${user.userId}/two-factor`).expect(403);
    const [older, newer] = [await linkFor(owner.api, user), await linkFor(owner.api, user)];
    await redeem(older).expect(401);
    expect((await redeem(newer).expect(200)).body.data.twoFactorEnabled).toBe(true);
    await user.api.get(PROFILE).expect(401);
    await owner.api.delete(`/v1/users/${user.userId}/two-factor`).expect(200);
    await logIn(gateway, user.email);
  });

  it('lets a login make a key with the rate limit that it inherits, but no higher', async () => {
    expect((await owner.api.createKey({ appId: tenant.appId })).rateLimit).toBe(1_000_000);
    await owner.api
      .post('/v1/api-keys', { name: 'Fast', appId: tenant.appId, rateLimit: 1_000_001 })
      .expect(403);
  });
});

describe('a personal key', () => {
  it('is shown once, works in either header, notes its last use and stops when revoked', async () => {
    const user = await member('developer');
    const { id, secret, keyPrefix } = (await user.api.post(KEYS, { name: 'CI' }).expect(201)).body.data;
    expect(secret).toMatch(/^sk_[0-9a-f]{32}$/);
    expect(keyPrefix).toBe(secret.slice(0, 7));
    expect((await gateway.as(secret).get(PROFILE).expect(200)).body.data.id).toBe(user.userId);
    await gateway.as().get('/v1/apps').set('X-API-Key', secret).expect(200);
    await user.api.get('/v1/apps').set('X-API-Key', secret).expect(400);
    expect((await user.api.get(KEYS).expect(200)).body.data).toEqual([
      { id, name: 'CI', keyPrefix, lastUsedAt: expect.any(String), createdAt: expect.any(String) },
    ]);

    await owner.api.delete(`${KEYS}/${id}`).expect(404);
    await user.api.delete(`${KEYS}/${id}`).expect(200);
    await gateway.as(secret).get(PROFILE).expect(401);
    expect((await user.api.get(KEYS)).body.data).toEqual([]);
  });

  it('has an optional name of 128 characters at most', async () => {
    await owner.api.post(KEYS).expect(201);
    await owner.api.post(KEYS, { name: 'n'.repeat(128) }).expect(201);
    await owner.api.post(KEYS, { name: 'n'.repeat(129) }).expect(400);
  });

  it('is limited to ten for a user, even when many are created at once', async () => {
    const { api } = await member('viewer');
    const replies = await Promise.all(Array.from({ length: 14 }, () => api.post(KEYS, {})));
    const refused = replies.filter(({ status }) => status !== 201);
    expect(refused.map(({ status, body }) => [status, body.maxKeys])).toEqual(Array(4).fill([429, 10]));
    await api.delete(`${KEYS}/${(await api.get(KEYS)).body.data[0].id}`).expect(200);
    await api.post(KEYS, {}).expect(201);
  });

  it('manages no key, user or account', async () => {
    const { api, id } = await personalKey(gateway, owner);
    await api.get(KEYS).expect(403);
    await api.post(KEYS, {}).expect(403);
    await api.delete(`${KEYS}/${id}`).expect(403);
    await api.patch(PROFILE, { name: 'Other' }).expect(403);
    await api.post('/api/users/2fa/generate').expect(403);
    await api.post('/v1/api-keys', { name: 'Other' }).expect(403);
    await api.post('/v1/apps/register', { name: 'Other', tenantId: tenant.tenantId }).expect(403);
    await invite(api).expect(403);
    await tenant.api.get(PROFILE).expect(403);
  });

  it('of an operator reads, but never administers', async () => {
    const operator = await signIn(gateway, { role: 'operator' });
    const { api } = await personalKey(gateway, operator);
    await api.get(`/v1/apps/${tenant.appId}`).expect(200);
    await api.post('/v1/tenants', { name: 'Top' }).expect(403);
    await api.post('/v1/sms/send', { ...TEXT, tenantId: tenant.tenantId }).expect(403);
    await operator.api.post('/v1/tenants', { name: 'Top' }).expect(201);
  });
});
