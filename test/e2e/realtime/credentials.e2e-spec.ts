import { type Client, eventually, type PosternProcess, useSharedGateway } from '../../harness/index.js';
import { personalKey, signIn } from '../../harness/people.js';
import { TestSocket } from './test-socket.js';

const gateway = useSharedGateway();
let other: PosternProcess;
beforeAll(async () => void (other = await gateway.spawn('api')));

async function socketToken(api: Client): Promise<string> {
  const { body } = await api.post('/v1/ws/token').expect(200);
  expect(body).toEqual({ token: expect.stringMatching(/^wst_[0-9a-f]{32}$/), expiresIn: 60 });
  return body.token;
}

describe('authentication', () => {
  it.concurrent.each([
    ['not json', 'Invalid JSON'],
    ['null', 'Send auth first'],
    ['{"type":"ping"}', 'Send auth first'],
    ['{"type":"auth","apiKey":42}', 'Send auth first'],
    ['{"type":"auth","apiKey":"sgw_\\u0000wrong"}', 'Invalid API key'],
    ['{"type":"auth","token":"wst_wrong"}', 'Invalid API key'],
  ])('answers %s with "%s" and closes', async (frame, error) => {
    await (await TestSocket.openAndSend(gateway.as(), frame)).expectRefusal(error);
  });

  it.concurrent(
    'takes a login token in the URL, the header or the subprotocol, and sends auth_ok with no auth frame',
    async () => {
      const { api, tenantId } = await gateway.tenant();
      const { token } = await signIn(gateway, { role: 'viewer', tenantId });
      const ways = [
        { query: `?token=${token}` },
        { headers: { Authorization: `Bearer ${token}` } },
        { protocols: [token] },
      ];
      const sockets = await Promise.all(
        ways.map(async (way) => (await TestSocket.open(api, way)).expectAuthOk()),
      );
      const messageId = await api.send();
      for (const socket of sockets) await socket.waitForEvent(messageId, 'delivered');
      expect(await gateway.readLog()).not.toContain(token);
    },
  );

  it.concurrent('closes a socket that stays silent', async () => {
    await (await TestSocket.open(gateway.as())).expectRefusal('Send auth first');
  });

  it.concurrent('takes a socket token once, even when two processes are offered it together', async () => {
    const { api } = await gateway.tenant();
    const frame = { type: 'auth', token: await socketToken(api) };
    const sockets = await Promise.all(
      [api, api.at(other)].map((each) => TestSocket.openAndSend(each, frame)),
    );
    await eventually(() =>
      expect(sockets.map(({ frames }) => frames[0]?.type).sort()).toEqual(['auth_error', 'auth_ok']),
    );
  });

  it.concurrent('refuses a socket token that has expired, or whose key was revoked', async () => {
    const { api } = await gateway.tenant();
    const [kept, revoked] = [await api.createKey(), await api.createKey()];
    const tokens = [await socketToken(kept.api), await socketToken(revoked.api)];
    await gateway.query(
      `UPDATE socket_tokens SET expires_at = expires_at - interval '61 seconds' WHERE credential ->> 'id' = $1`,
      [kept.keyId],
    );
    await api.delete(`/v1/api-keys/${revoked.keyId}`).expect(200);
    for (const token of tokens)
      await (await TestSocket.openAndSend(api, { type: 'auth', token })).expectRefusal('Invalid API key');
  });

  it.concurrent('waits for the auth frame when the subprotocol is no credential', async () => {
    const { api } = await gateway.tenant();
    const socket = await TestSocket.open(api, { protocols: ['json'] });
    socket.ws.send(JSON.stringify({ type: 'auth', apiKey: api.token }));
    await socket.expectAuthOk();
  });

  it.concurrent('refuses two different credentials in one handshake', async () => {
    const { api, apiKey } = await gateway.tenant();
    const socket = await TestSocket.open(api, {
      query: '?token=wst_other',
      headers: { 'X-API-Key': apiKey },
    });
    await socket.expectRefusal('Send one credential, not two different ones');
  });

  it.concurrent('needs sms:read', async () => {
    const { api } = await (await gateway.tenant()).api.createKey({ scopes: ['sms:send'] });
    await (await TestSocket.openAndSend(api)).expectRefusal('Missing scope: sms:read');
    await api.post('/v1/ws/token').expect(403);
  });

  it.concurrent("holds a key and its socket tokens to the key's allowlist", async () => {
    const key = await (await gateway.tenant()).api.createKey({ allowedIps: ['203.0.113.7'] });
    const [inside, outside] = [key.api.from('203.0.113.7'), key.api.from('203.0.113.8')];
    await TestSocket.openAuthenticated(inside);
    for (const frame of [undefined, { type: 'auth', token: await socketToken(inside) }]) {
      await (
        await TestSocket.openAndSend(outside, frame)
      ).expectRefusal('This key may not be used from 203.0.113.8');
    }
  });

  it.concurrent('counts wrong keys toward the lockout that HTTP shares', async () => {
    // The lockout outlasts the test, so its address is outside the range from which other clients draw theirs.
    const api = (await gateway.tenant()).api.from('198.19.0.3');
    for (let attempt = 0; attempt < 10; attempt++) {
      await (
        await TestSocket.openAndSend(api, { type: 'auth', apiKey: 'sgw_wrong' })
      ).expectRefusal('Invalid API key');
    }
    await (await TestSocket.openAndSend(api)).expectRefusal('Too many requests', 1013);
    await api.get('/v1/me').expect(429);
  });
});

describe('an open socket closes', () => {
  it.concurrent('when its key is revoked or rotated at another process', async () => {
    const { api } = await gateway.tenant();
    const [revoked, rotated] = [await api.createKey(), await api.createKey()];
    const sockets = [
      await TestSocket.openAuthenticated(revoked.api),
      await TestSocket.openAuthenticated(api, { type: 'auth', token: await socketToken(rotated.api) }),
    ];
    await api.at(other).delete(`/v1/api-keys/${revoked.keyId}`).expect(200);
    await api.at(other).post(`/v1/api-keys/${rotated.keyId}/rotate`).expect(200);
    for (const socket of sockets) await socket.expectRefusal('Invalid API key');
  });

  it.concurrent('when its tenant is suspended', async () => {
    const { api, tenantId } = await gateway.tenant();
    const socket = await TestSocket.openAuthenticated(api);
    await gateway.admin.put(`/v1/tenants/${tenantId}`, { status: 'suspended' }).expect(200);
    await socket.expectRefusal('Tenant suspended or inactive');
  });

  it.concurrent.each([['sms:read'], ['tenant:manage']])(
    'when its key is left with only %s',
    async (scope) => {
      const { appId } = await gateway.tenant();
      const key = await gateway.admin.createKey({ appId, scopes: ['sms:read', 'tenant:manage'] });
      const socket = await TestSocket.openAuthenticated(key.api);
      await gateway.admin.put(`/v1/api-keys/${key.keyId}`, { scopes: [scope] }).expect(200);
      expect((await socket.closed).code).toBe(1008);
    },
  );

  it.concurrent('when its user logs out, or is deactivated', async () => {
    const { tenantId } = await gateway.tenant();
    const [leaver, removed] = await Promise.all(
      [0, 1].map(() => signIn(gateway, { role: 'developer', tenantId })),
    );
    const clients = [leaver.api, removed.api, (await personalKey(gateway, removed)).api];
    const sockets = await Promise.all(clients.map((api) => TestSocket.openAuthenticated(api)));
    await leaver.api.at(other).post('/api/auth/logout').expect(200);
    await gateway.admin.at(other).put(`/v1/users/${removed.userId}`, { isActive: false }).expect(200);
    for (const socket of sockets) expect((await socket.closed).code).toBe(1008);
  });
});
