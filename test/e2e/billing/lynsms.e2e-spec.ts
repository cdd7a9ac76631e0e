/** The routes under /api/v1 that let a client of the LynSMS API use Postern unchanged. */
import { TEXT, useSharedGateway } from '../../harness/index.js';
import { PRICE, prepaidTenant } from './prepaid.js';

const gateway = useSharedGateway();

async function newKey(api, fields = {}) {
  const { body } = await api.post('/api/v1/api-keys/create', { name: 'Shop', ...fields }).expect(201);
  return { ...body.data, api: gateway.as(body.data.key) };
}

it("reads the account with a ds_live_ key, in LynSMS's envelope", async () => {
  const { api, tenantId } = await prepaidTenant(gateway, 2500);
  const made = await newKey(api);
  expect(made.key).toMatch(/^ds_live_[0-9a-f]{32}$/);

  const { body, headers } = await made.api
    .get('/api/v1/account')
    .expect(200)
    .expect('X-RateLimit-Limit', '60');
  expect(body).toEqual({
    success: true,
    data: expect.objectContaining({ id: tenantId, object: 'account', balance: 2.5, currency: 'USD' }),
    meta: { request_id: headers['x-request-id'] },
  });
  const sender = await newKey(api, { scopes: ['sms:send'] });
  expect((await sender.api.get('/api/v1/account').expect(200)).body.data.balance).toBeNull();
});

it('sends a message from an alphanumeric sender id, and reads and lists it', async () => {
  const { api, carrierId } = await prepaidTenant(gateway, 10);
  await gateway.admin.put(`/v1/carriers/${carrierId}`, { numbers: ['Shop'] }).expect(200);
  const text = { to: '+12025550143', from: 'Shop', body: 'Your code is 1234', reference: 'signup-7' };

  const { data } = (await api.post('/api/v1/messages/send', { ...text, route_id: 3 }).expect(201)).body;
  expect(data).toMatchObject({ ...text, object: 'message', cost: PRICE / 1e6, currency: 'USD' });

  await api.reaches(data.id, 'delivered');
  const read = (await api.get(`/api/v1/messages/${data.id}`).expect(200)).body.data;
  expect(read).toMatchObject({ status: 'delivered', provider: 'sandbox', sent_at: expect.any(String) });
  const list = (await api.get('/api/v1/messages').expect(200)).body.data;
  expect(list).toEqual({ object: 'list', items: [read], total: 1, next_cursor: null });
});

it('sends to 1,000 recipients, rejecting only the bad ones, and to no more', async () => {
  const { api } = await gateway.tenant({ sandbox: false });
  const to = Array.from({ length: 999 }, (_, index) => `+1555${2_000_000 + index}`);

  const { data } = (await api.post('/api/v1/messages/bulk', { ...TEXT, to: [...to, '12'] }).expect(202)).body;
  expect(data).toMatchObject({ object: 'batch', accepted: 999, rejected: [{ row: 1000, to: '12' }] });

  const { body } = await api
    .post('/api/v1/messages/bulk', { ...TEXT, to: [...to, ...to.slice(0, 2)] })
    .expect(400);
  expect(body.error).toMatchObject({ code: 'invalid_request', message: expect.stringContaining('1000') });
});

it.each(['/v1', '/api/v1'])(
  'rotates in three steps on %s: create, run both, revoke the old',
  async (base) => {
    const old = await newKey((await gateway.tenant()).api);
    const { body } = await old.api.post(`${base}/api-keys/create`, { name: 'Next' }).expect(201);
    const next = gateway.as(body.apiKey ?? body.data.key);
    for (const api of [old.api, next]) await api.get('/api/v1/account').expect(200);

    await next.delete(`${base}/api-keys/${old.id}`).expect(200);

    await old.api.get('/api/v1/account').expect(401);
    await next.get('/api/v1/account').expect(200);
  },
);

it("answers errors with LynSMS's codes", async () => {
  const { api } = await prepaidTenant(gateway, 1);
  const errorOf = async (request, status: number) => {
    const { body, headers } = await request.expect(status);
    expect(body).toMatchObject({ success: false, meta: { request_id: headers['x-request-id'] } });
    return body.error;
  };
  const reader = await newKey(api, { scopes: ['sms:read'] });
  const confined = await newKey(api, { allowedIps: ['203.0.113.7'] });
  const slow = await api.createKey({ rateLimit: 1 });
  await slow.api.get('/api/v1/account').expect(200);

  const refusals = [
    await errorOf(gateway.as().get('/api/v1/account'), 401),
    await errorOf(gateway.as('ds_live_wrong').get('/api/v1/account'), 401),
    await errorOf(reader.api.post('/api/v1/messages/send', TEXT), 403),
    await errorOf(confined.api.get('/api/v1/account'), 403),
    await errorOf(api.post('/api/v1/messages/send', '{'), 400),
    await errorOf(api.post('/api/v1/messages/send', { ...TEXT, body: 'a'.repeat(200) }), 402),
    await errorOf(api.get('/api/v1/messages/msg_000000000000'), 404),
    await errorOf(slow.api.get('/api/v1/account'), 429),
  ];
  expect(refusals.map(({ code }) => code).join(' ')).toBe(
    'unauthorized unauthorized forbidden forbidden invalid_request insufficient_balance not_found rate_limit_exceeded',
  );
  expect(refusals.at(-1).type).toBe('rate_limit_error');
  await confined.api.from('203.0.113.7').get('/api/v1/account').expect(200);
});
