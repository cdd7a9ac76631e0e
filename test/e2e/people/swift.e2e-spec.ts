/**
 * The routes under /api/v1 that let a client of Swift's API for keys use Postern unchanged. Swift calls a tenant an
 * account.
 */
import { type Client, type TestTenant, TEXT, useSharedGateway } from '../../harness/index.js';
import { signIn, type TestUser } from '../../harness/people.js';

const KEYS = '/api/v1/api_keys';
const NEW_KEY = { data: { name: 'string', notes: 'For the west coast.\n' }, type: 'api_key' };
const TIME = expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z$/);
const TEXT_FIELD = expect.any(String);
const NO_SCOPE = {
  errors: [
    {
      code: 'access_denied.no_scope',
      sub_code: 'none',
      title: TEXT_FIELD,
      detail: TEXT_FIELD,
      params: { action: TEXT_FIELD, level: TEXT_FIELD, resource: TEXT_FIELD },
    },
  ],
};

const gateway = useSharedGateway();
let account: TestTenant;
let owner: TestUser;

beforeAll(async () => {
  account = await gateway.tenant();
  owner = await signIn(gateway, { role: 'owner', tenantId: account.tenantId, name: 'Acme Night Desk' });
});

async function create(by: Client, path = KEYS) {
  const { data } = (await by.post(path, NEW_KEY).expect(201)).body;
  return { ...data, api: gateway.as(data.token) };
}

/** Creates an `apik_` key that can manage a tenant and its sub-tenants. */
async function manager({ appId }: TestTenant) {
  return create((await gateway.admin.createKey({ appId, scopes: owner.user.scopes })).api);
}

const keysOf = ({ tenantId }: TestTenant) => `/api/v1/accounts/${tenantId}/api_keys`;
const userOf = (keyId: string) => `${KEYS}/${keyId}/impersonated_user`;

describe('a Swift key', () => {
  it('is made for the immediate account, with secrets that are shown once', async () => {
    const maker = await create(account.api);
    const { body } = await maker.api
      .post(KEYS, NEW_KEY)
      .set('Accept', 'application/json, text/plain')
      .expect(201);
    expect(body).toEqual({
      type: 'api_key',
      data: {
        ...NEW_KEY.data,
        id: expect.stringMatching(/^[0-9A-Z]{26}$/),
        token: expect.stringMatching(/^apik_\w{27,59}$/),
        smpp_system_id: expect.stringMatching(/^\w{15}$/),
        smpp_secret: expect.stringMatching(/^\w{8}$/),
        inserted_at: TIME,
        updated_at: TIME,
      },
    });
    const { data } = (await maker.api.get(`${KEYS}/${body.data.id}`).expect(200)).body;
    expect(data).toEqual({ ...body.data, token: null, smpp_secret: null });
    await gateway.as(body.data.token).send();
  });

  it("inherits its maker's scopes and limits, but never admin rights", async () => {
    const settings = { scopes: ['keys:write'], rateLimit: 7 };
    const { id } = await create((await account.api.createKey(settings)).api);
    expect((await account.api.get(`/v1/api-keys/${id}`)).body).toMatchObject(settings);
    const ofAdmin = await create(gateway.admin);
    await ofAdmin.api.post('/v1/tenants', { name: 'Top' }).expect(403);
    await ofAdmin.api.get(`${KEYS}/${id}`).expect(404);
  });

  it('is made for a sub-account, and for no account out of reach', async () => {
    const below = await gateway.tenant({ parentId: account.tenantId });
    const { api, id } = await manager(account);
    const key = await create(api, keysOf(below));
    expect((await key.api.get(`/v1/api-keys/${key.id}`)).body.tenantId).toBe(below.tenantId);
    await key.api.get(`${KEYS}/${id}`).expect(404);
    await key.api.post(keysOf(account), NEW_KEY).expect(404);
    await api.post(keysOf(await gateway.tenant()), NEW_KEY).expect(404);
  });

  it('is listed with those of sub-accounts, by cursors in both directions', async () => {
    const top = await gateway.tenant();
    const below = await gateway.tenant({ parentId: top.tenantId });
    const { api } = await manager(top);
    const newest = await create(api, keysOf(below));
    const page = async (query: string) => (await api.get(`${KEYS}?${query}`).expect(200)).body;
    const all = await page('');
    expect(all).toMatchObject({
      type: 'list',
      data: { page_info: { after: null, before: null, limit: 20, total: 6 } },
    });
    expect(all.data.items[0]).toMatchObject({
      type: 'api_key',
      data: { id: newest.id, token: null, smpp_secret: null },
    });

    const first = (await page('limit=2')).data;
    const second = (await page(`limit=2&after=${first.page_info.after}`)).data;
    const third = (await page(`limit=2&after=${second.page_info.after}`)).data;
    expect([first, second, third].flatMap(({ items }) => items)).toEqual(all.data.items);
    expect(third.page_info.after).toBeNull();
    expect((await page(`limit=2&before=${third.page_info.before}`)).data).toEqual(second);
  });

  it('stops, and is gone, once deleted', async () => {
    const { id, api } = await create(account.api);
    await account.api.delete(`${KEYS}/${id}`).expect(204);
    expect((await api.get(KEYS).expect(401)).body.errors).toMatchObject([{ detail: 'Invalid API key' }]);
    await account.api.get(`${KEYS}/${id}`).expect(404);
  });

  it.each([
    [{}, 'data is required'],
    [{ data: { name: 'n'.repeat(65) } }, 'data.name must be 1-64 characters'],
    [{ ...NEW_KEY, type: 'user' }, 'type must be one of api_key'],
    ['{', 'Invalid JSON'],
  ])('is refused for %j', async (body, detail) => {
    expect((await account.api.post(KEYS, body).expect(400)).body.errors).toMatchObject([{ detail }]);
  });
});

describe('impersonation', () => {
  const narrowKey = () => account.api.createKey({ scopes: ['sms:read'] });
  const setRole = ({ userId }: TestUser, role: string) =>
    owner.api.put(`/v1/users/${userId}`, { role }).expect(200);

  it('is set, read and removed, and the audit log names both key and user', async () => {
    const [{ api }, key] = [await manager(account), await narrowKey()];
    await api.get(userOf(key.keyId)).expect(404);
    const { body } = await api.put(`${userOf(key.keyId)}/${owner.userId}`).expect(200);
    const names = { name: 'Acme Night Desk', first_name: 'Acme', last_name: 'Night Desk' };
    expect(body).toEqual({
      type: 'user',
      data: { id: owner.userId, email: owner.email, ...names, inserted_at: TIME, updated_at: TIME },
    });
    await api.get(userOf(key.keyId)).expect(200, body);

    const { tenantId } = (
      await key.api.post('/v1/tenants', { name: 'Sub', parentId: account.tenantId }).expect(201)
    ).body;
    const { entries } = (await api.get(`/v1/audit?targetId=${tenantId}`)).body;
    expect(entries).toMatchObject([{ keyId: key.keyId, userId: owner.userId }]);
    await api.delete(userOf(key.keyId)).expect(204);
    await key.api.get('/v1/tenants').expect(403);
  });

  it('answers no_scope to a key that lacks the scope, or does not cover the user', async () => {
    const { api, keyId } = await narrowKey();
    for (const request of [
      () => api.get(userOf(keyId)),
      () => api.put(`${userOf(keyId)}/${owner.userId}`),
      () => api.delete(userOf(keyId)),
      () => account.api.put(`${userOf(account.keyId)}/${owner.userId}`),
    ]) {
      expect((await request().expect(403)).body).toEqual(NO_SCOPE);
    }
  });

  it('takes no operator and no user of another tenant', async () => {
    const { keyId } = await narrowKey();
    const stranger = await signIn(gateway, { role: 'viewer', tenantId: (await gateway.tenant()).tenantId });
    for (const { userId } of [stranger, await signIn(gateway, { role: 'operator' })]) {
      await gateway.admin.put(`${userOf(keyId)}/${userId}`).expect(403);
      await owner.api.put(`${userOf(keyId)}/${userId}`).expect(404);
    }
  });

  it('gives only the scopes that the user had when it was set and still has', async () => {
    const user = await signIn(gateway, { role: 'developer', tenantId: account.tenantId });
    const { api, keyId } = await narrowKey();
    const path = `/v1/api-keys/${keyId}/impersonated-user`;
    await owner.api.put(path, { userId: user.userId }).expect(200);
    expect((await owner.api.get(path).expect(200)).body.userId).toBe(user.userId);
    await api.send();
    await setRole(user, 'owner');
    await api.get('/v1/users').expect(403);
    await api.put(path, { userId: user.userId }).expect(403);
    await setRole(user, 'viewer');
    await api.post('/v1/sms/send', TEXT).expect(403);
    await api.get('/v1/apps').expect(200);
    await owner.api.delete(`/v1/users/${user.userId}`).expect(200);
    await api.get('/v1/apps').expect(403);
    await api.get('/v1/sms/messages').expect(200);
    await owner.api.delete(path).expect(200, { ok: true });
  });

  it('keeps a weaker key from rotating the key that it strengthens', async () => {
    const { keyId } = await narrowKey();
    await owner.api.put(`${userOf(keyId)}/${owner.userId}`).expect(200);
    await account.api.post(`/v1/api-keys/${keyId}/rotate`).expect(403);
  });
});
