import { createPosternClient, PosternError, type RetryOptions } from '../../../apps/client/src/index.js';
import { avoidMidnight, eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { type ProxyFault, useFaultyProxies } from './faulty-proxy.js';

const gateway = useSharedGateway();
const startProxy = useFaultyProxies(gateway);

/** With this, a test does not sit through the default backoff. */
const QUICK: RetryOptions = { maxWaitMs: 20 };

/** Creates a tenant, and a client that calls the gateway for it through a proxy with these faults. */
async function connect(faults: ProxyFault[] = [], options = QUICK) {
  const [tenant, proxy] = await Promise.all([gateway.tenant(), startProxy(...faults)]);
  const postern = createPosternClient({ baseUrl: proxy.url, apiKey: tenant.apiKey, ...options });
  const storedIds = async () =>
    (await tenant.api.get('/v1/sms/messages').expect(200)).body.messages.map(({ messageId }) => messageId);
  return { ...tenant, proxy, postern, storedIds };
}

async function collect<Row>(rows: AsyncIterable<Row>) {
  const all: Row[] = [];
  for await (const row of rows) all.push(row);
  return all;
}

describe('an error', () => {
  it('carries the status, code, field and request id of the reply, and a refusal is not repeated', async () => {
    const { postern, proxy } = await connect();
    const error = await postern.POST('/v1/sms/send', { body: { ...TEXT, sendAt: 'soon' } }).catch((e) => e);

    expect(error).toBeInstanceOf(PosternError);
    expect(error).toMatchObject({ status: 400, code: 'invalid_input', field: 'sendAt' });
    expect(error.message).toMatch(/^sendAt /);
    expect(await gateway.readLog()).toContain(error.requestId);
    expect(proxy.requests).toHaveLength(1);
  });
});

it('uploads a CSV file as text or as bytes, and reads an export', async () => {
  const { postern, storedIds } = await connect();
  const csv = `to,body\n${TEXT.to},Café\n`;
  const upload = { params: { query: { from: TEXT.from } }, headers: { 'Content-Type': 'text/csv' } };
  for (const body of [csv, Buffer.from(csv)]) await postern.POST('/v1/sms/bulk', { ...upload, body });
  expect(await storedIds()).toHaveLength(2);
  const { data } = await postern.GET('/v1/sms/messages/export', { parseAs: 'text' });
  expect(data.match(/Café/g)).toHaveLength(2);
});

describe('a send', () => {
  it.each(['lose-reply', 'cut-reply'] as const)(
    'is stored once when it is repeated after %s',
    async (fault) => {
      const { postern, proxy, storedIds } = await connect([fault, fault]);
      const { data } = await postern.POST('/v1/sms/send', { body: TEXT });

      expect(await storedIds()).toEqual([data.messageId]);
      const keys = proxy.requests.map(({ idempotencyKey }) => idempotencyKey);
      expect(keys).toEqual([expect.any(String), keys[0], keys[0]]);
    },
  );

  it('has a key of its own, so the same text can be sent twice', async () => {
    const { postern, storedIds } = await connect();
    await postern.POST('/v1/sms/send', { body: TEXT });
    await postern.POST('/v1/sms/send', { body: TEXT });
    expect(await storedIds()).toHaveLength(2);
  });

  it('fails after its last retry with its key, with which a later call sends nothing twice', async () => {
    const faults = Array<ProxyFault>(3).fill('lose-reply');
    const { postern, proxy, storedIds } = await connect(faults, { ...QUICK, maxRetries: 2 });
    const error = await postern.POST('/v1/sms/send', { body: TEXT }).catch((e) => e);
    expect(error).toMatchObject({ status: 0, code: 'unreachable', cause: expect.anything() });
    expect(proxy.requests).toHaveLength(3);

    const header = { 'Idempotency-Key': error.idempotencyKey };
    const { data } = await postern.POST('/v1/sms/send', { body: TEXT, params: { header } });
    expect(await storedIds()).toEqual([data.messageId]);
  });

  it('waits as long as Retry-After asks', async () => {
    const { postern, proxy, storedIds } = await connect([{ status: 429, retryAfter: '1' }], {});
    const { data } = await postern.POST('/v1/sms/send', { body: TEXT });

    expect(await storedIds()).toEqual([data.messageId]);
    const [first, second] = proxy.requests;
    expect(second.at - first.at).toBeGreaterThanOrEqual(990);
  });

  it('throws at a daily cap, and does not wait for the next day', async () => {
    await avoidMidnight();
    const { tenantId, proxy } = await connect();
    const { apiKey } = await gateway.admin.createKey({ tenantId, scopes: ['sms:send'], dailyCap: 1 });
    const postern = createPosternClient({ baseUrl: proxy.url, apiKey, maxWaitMs: 10_000 });
    await postern.POST('/v1/sms/send', { body: TEXT });

    const error = await postern.POST('/v1/sms/send', { body: TEXT }).catch((e) => e);
    expect(error).toMatchObject({ status: 429, message: expect.stringContaining('daily cap') });
    expect(error.retryAfterMs).toBeGreaterThan(10_000);
    expect(proxy.requests).toHaveLength(2);
  });

  it.each<[string, ProxyFault]>([
    ['for a reply', 'hang'],
    ['to try again', { status: 503, retryAfter: '3600' }],
  ])('ends with the reason of its signal while it waits %s', async (_, fault) => {
    const { proxy, apiKey } = await connect([fault]);
    const controller = new AbortController();
    const reason = new Error('No longer wanted');
    const postern = createPosternClient({
      baseUrl: proxy.url,
      apiKey,
      maxWaitMs: 7_200_000,
      // The abort is put off until the client has read the reply and begun its wait.
      fetch: (request, init) =>
        fetch(request, init).finally(() => setTimeout(() => controller.abort(reason))),
    });
    const outcome = postern.POST('/v1/sms/send', { body: TEXT, signal: controller.signal }).catch((e) => e);
    await eventually(() => expect(proxy.requests).toHaveLength(1));
    if (fault === 'hang') controller.abort(reason);

    expect(await outcome).toBe(reason);
    expect(proxy.requests).toHaveLength(1);
  });
});

describe('after a lost reply', () => {
  it('a read is repeated', async () => {
    const { postern, api } = await connect(['lose-reply', { status: 502 }]);
    const messageId = await api.send();
    const { data } = await postern.GET('/v1/sms/status/{messageId}', { params: { path: { messageId } } });
    expect(data).toMatchObject({ messageId, body: TEXT.body });
  });

  it('a top-up is repeated, and credits once', async () => {
    const { tenantId, proxy } = await connect(['lose-reply']);
    await gateway.admin.put(`/v1/tenants/${tenantId}/billing`, { prepaid: true }).expect(200);
    const admin = createPosternClient({ baseUrl: proxy.url, apiKey: gateway.adminKey, ...QUICK });
    await admin.POST('/v1/tenants/{tenantId}/top-ups', {
      params: { path: { tenantId } },
      body: { amount: 5 },
    });

    expect(proxy.requests).toHaveLength(2);
    expect(await collect(admin.list('/v1/ledger', { query: { tenantId } }))).toHaveLength(1);
  });

  it('no other write is repeated, even with a key that its route would ignore', async () => {
    const { postern, proxy, appId } = await connect(['lose-reply', 'lose-reply']);
    const headers = { 'Idempotency-Key': 'ignored' };
    const unreachable = { status: 0, code: 'unreachable' };

    await expect(postern.POST('/v1/sandbox/inbound', { body: TEXT, headers })).rejects.toMatchObject(
      unreachable,
    );
    await expect(
      postern.PUT('/v1/apps/{appId}', { params: { path: { appId } }, body: { name: 'New' }, headers }),
    ).rejects.toMatchObject(unreachable);
    expect(proxy.requests).toHaveLength(2);
  });
});

describe('a list', () => {
  it('follows nextCursor with its filters, and a new row makes it repeat none', async () => {
    const { postern, proxy, api, storedIds } = await connect();
    for (let count = 0; count < 5; count++) await api.send();
    const wanted = await storedIds();
    await api.send({ to: '+15557654321' });

    const seen: string[] = [];
    for await (const { messageId } of postern.list('/v1/sms/messages', {
      query: { limit: 2, to: TEXT.to },
    })) {
      seen.push(messageId);
      await api.send();
    }
    expect(seen).toEqual(wanted);
    expect(proxy.requests.map(({ url }) => url.includes('cursor='))).toEqual([false, true, true]);
  });

  it('counts pages where the route has no cursor', async () => {
    const { postern, proxy, tenantId } = await connect();
    const numbers = ['+15550002001', '+15550002002', '+15550002003', '+15550002004'];
    await gateway.carrier(tenantId, { type: 'sandbox', numbers });

    const rows = await collect(postern.list('/v1/numbers', { query: { limit: 2 } }));
    expect(rows.map(({ number }) => number).sort()).toEqual(numbers);
    expect(proxy.requests).toHaveLength(2);
  });

  it('asks for no page beyond the rows that are taken', async () => {
    const { postern, proxy, api } = await connect();
    await Promise.all([api.send(), api.send()]);
    const rows = postern.list('/v1/sms/messages', { query: { limit: 1 } });

    expect(await rows.next()).toMatchObject({ value: { body: TEXT.body } });
    await rows.return();
    expect(proxy.requests).toHaveLength(1);
  });
});
