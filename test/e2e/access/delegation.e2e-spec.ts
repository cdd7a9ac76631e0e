/**
 * Credentials that act through others: keys that make keys, impersonate users or invite them. The maker of a credential
 * is whoever created it.
 */
import { TEXT, useSharedGateway } from '../../harness/index.js';
import { PASSWORD, signIn, someEmail } from '../../harness/people.js';

const gateway = useSharedGateway();

describe('a credential that acts through another', () => {
  it('a developer cannot revive a stronger key by activating its app', async () => {
    const { tenantId, appId } = await gateway.tenant();
    const strong = await gateway.admin.createKey({ appId, scopes: ['tenant:manage', 'users:write'] });
    const developer = await signIn(gateway, { role: 'developer', tenantId });
    await gateway.admin.put(`/v1/apps/${appId}`, { isActive: false }).expect(200);
    await developer.api.put(`/v1/apps/${appId}`, { isActive: true }).expect(403);
    await strong.api.get('/v1/me').expect(401);
  });

  it("an impersonating key cannot make its user's scopes its own", async () => {
    const { tenantId, appId } = await gateway.tenant();
    const { userId } = await signIn(gateway, { role: 'owner', tenantId });
    const { keyId, api } = await gateway.admin.createKey({ appId, scopes: ['sms:read'] });
    await gateway.admin.put(`/v1/api-keys/${keyId}/impersonated-user`, { userId }).expect(200);
    await api.put(`/v1/api-keys/${keyId}`, { name: 'Renamed' }).expect(200);
    await api.put(`/v1/api-keys/${keyId}`, { scopes: ['sms:read', 'users:write'] }).expect(403);
  });

  it('a password link stops with the key that made it', async () => {
    const { tenantId } = await gateway.tenant();
    const { keyId, api } = await gateway.admin.createKey();
    const user = { email: someEmail(), name: 'Test user', role: 'owner', tenantId };
    const { inviteUrl } = (await api.post('/v1/users', user).expect(201)).body;
    await gateway.admin.delete(`/v1/api-keys/${keyId}`).expect(200);
    const token = new URL(inviteUrl).searchParams.get('token');
    await gateway.as().post('/api/auth/set-password', { token, password: PASSWORD }).expect(401);
  });

  it("a key made for another app takes its maker's expiry, and never one that has passed", async () => {
    const { appId, keyId } = await gateway.tenant();
    const expiresAt = new Date(Date.now() + 3_600_000).toISOString();
    const temporary = await gateway.admin.createKey({ expiresAt });
    expect(await temporary.api.createKey({ appId })).toMatchObject({ expiresAt });

    await gateway.query(`UPDATE api_keys SET expires_at = now() - interval '1 day' WHERE id = $1`, [keyId]);
    const { body } = await gateway.admin.post('/v1/api-keys', { name: 'Dead', appId }).expect(400);
    expect(body.error).toMatch(/^Give an expiresAt/);
  });

  it("the password in an app's webhookUrl is not shown, and survives being sent back", async () => {
    const webhookUrl = 'http://hook:secret@127.0.0.1:9/sms';
    const { appId, api } = await gateway.tenant({ webhookUrl });
    const shown = (await api.get(`/v1/apps/${appId}`).expect(200)).body.webhookUrl;
    expect(shown).toBe('http://hook:***@127.0.0.1:9/sms');
    await api.put(`/v1/apps/${appId}`, { name: 'Renamed', webhookUrl: shown }).expect(200);
    expect(await gateway.query('SELECT webhook_url FROM apps WHERE id = $1', [appId])).toEqual([
      { webhook_url: webhookUrl },
    ]);
  });
});

describe('the format of a request', () => {
  it('a body in chunks with no Content-Type is read', async () => {
    const { appId, api } = await gateway.tenant();
    const reply = await fetch(`${gateway.url}/v1/apps/${appId}`, {
      method: 'PUT',
      headers: { authorization: `Bearer ${gateway.adminKey}` },
      body: new Blob(['{"isActive":false}']).stream(),
      duplex: 'half',
    });
    expect(reply.status).toBe(200);
    await api.get('/v1/me').expect(401);
  });

  it('a tenant may be named in the query or in the body, but not two different ones', async () => {
    const [{ tenantId, api }, other] = [await gateway.tenant(), await gateway.tenant()];
    const path = `/v1/sms/send?tenantId=${tenantId}`;
    await api.reaches((await gateway.admin.post(path, TEXT).expect(202)).body.messageId, 'delivered');
    await gateway.admin.post(path, { ...TEXT, tenantId: other.tenantId }).expect(400);
  });
});

describe('the maker of a credential', () => {
  const invitation = (tenantId: string, role: string) => ({
    email: someEmail(),
    name: 'Test user',
    role,
    tenantId,
  });

  it('an impersonating key makes, rotates and invites only within its own scopes', async () => {
    const { tenantId, appId, keyId: primaryId } = await gateway.tenant();
    const owner = await signIn(gateway, { role: 'owner', tenantId });
    const scopes = ['sms:read', 'keys:write', 'users:write'];
    const { keyId, api } = await gateway.admin.createKey({ appId, scopes });
    await gateway.admin.put(`/v1/api-keys/${keyId}/impersonated-user`, { userId: owner.userId }).expect(200);

    await api.post('/v1/api-keys', { name: 'Stronger', scopes: ['tenant:manage'] }).expect(403);
    await api.post(`/v1/api-keys/${primaryId}/rotate`).expect(403);
    await api.post('/v1/users', invitation(tenantId, 'owner')).expect(403);
    await api.post(`/v1/users/${owner.userId}/password-link`).expect(403);
    const made = await api.createKey();
    expect(made.scopes.filter((scope) => !scopes.includes(scope))).toEqual([]);
    expect(made.madeBy).toEqual({ actor: 'key', keyId, userId: owner.userId });
  });

  it('is recorded, and revoking the maker lists all that it made, directly or indirectly', async () => {
    const { tenantId, appId, api: primary, keyId: primaryId } = await gateway.tenant();
    const owner = await signIn(gateway, { role: 'owner', tenantId });
    const child = await owner.api.createKey({ appId, scopes: ['sms:read', 'keys:write'] });
    const grandchild = await child.api.createKey();
    const invited = (await owner.api.post('/v1/users', invitation(tenantId, 'viewer')).expect(201)).body;
    expect(invited.madeBy).toEqual({ actor: 'user', keyId: null, userId: owner.userId });
    expect((await primary.get(`/v1/api-keys/${primaryId}`)).body.madeBy).toEqual({
      actor: 'outside',
      keyId: null,
      userId: null,
    });

    const { made } = (await gateway.admin.delete(`/v1/users/${owner.userId}`).expect(200)).body;
    expect(made.apiKeys.map(({ keyId }) => keyId).sort()).toEqual([child.keyId, grandchild.keyId].sort());
    expect(made.users).toMatchObject([{ userId: invited.userId }]);
    const revoked = (await gateway.admin.delete(`/v1/api-keys/${child.keyId}`).expect(200)).body;
    expect(revoked).toMatchObject({ ok: true, made: { apiKeys: [{ keyId: grandchild.keyId }], users: [] } });
    await gateway.admin.delete(`/v1/api-keys/${grandchild.keyId}`).expect(200, { ok: true });
  });
});
