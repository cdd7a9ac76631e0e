import pg from 'pg';
import { eventually, useGateway } from '../../harness/index.js';
import {
  addEndpoint,
  answer,
  DELIVERIES,
  deliveries,
  ENDPOINTS,
  waitForDeliveries,
  simulateInbound,
  received,
  SUBSCRIBE,
  useReceivers,
} from './webhook-helpers.js';

const gateway = useGateway({ WEBHOOK_RETRY_SCHEDULE: '1h' });
const listen = useReceivers();

describe('access', () => {
  it.concurrent('to messages by way of webhooks needs sms:read', async () => {
    const { url } = await listen();
    const { api } = await gateway.tenant();
    const { api: narrow } = await api.createKey({ scopes: ['webhooks:read', 'webhooks:write'] });
    await addEndpoint(api, url);
    const { path } = await addEndpoint(api, url, { events: ['sms_status'] });
    await simulateInbound(api);

    await narrow.post(ENDPOINTS, { url, events: ['sms_status'] }).expect(403);
    await narrow.post(SUBSCRIBE, { callbackUrl: url }).expect(403);
    await narrow.put(path, { url: `${url}/mine` }).expect(403);
    await narrow.put(path, { events: ['sms_inbound'] }).expect(403);
    await narrow.put(path, { description: 'Harmless' }).expect(200);
    const list = await narrow.get(DELIVERIES).expect(200);
    expect(list.text).not.toContain('Thanks');
    await narrow.get(`${DELIVERIES}/${list.body.deliveries[0].deliveryId}`).expect(403);
  });

  it.concurrent("stops at another tenant, another app, and an admin app's endpoints", async () => {
    const receiver = await listen();
    const { api: sibling, tenantId } = await gateway.tenant();
    const { api: stranger } = await gateway.tenant();
    const { api: owner } = await gateway.app(tenantId);
    const adminApp = await gateway.app(tenantId, { role: 'admin' });
    const scopes = ['tenant:manage', 'sms:read', 'webhooks:read', 'webhooks:write'];
    const { api: manager } = await gateway.admin.createKey({
      appId: (await gateway.app(tenantId)).appId,
      scopes,
    });
    const ordinary = await addEndpoint(owner, receiver.url);
    const admins = await addEndpoint(adminApp.api, receiver.url);
    const messageId = await simulateInbound(sibling);
    const done = { status: 'succeeded' };
    const log = await waitForDeliveries(gateway.admin, [done, done], `messageId=${messageId}`);

    for (const [api, { path, endpointId }] of [
      [stranger, ordinary],
      [sibling, ordinary],
      [manager, admins],
    ]) {
      const delivery = `${DELIVERIES}/${log.find((each) => each.endpointId === endpointId).deliveryId}`;
      await api.get(path).expect(404);
      await api.put(path, { isActive: false }).expect(404);
      await api.delete(path).expect(404);
      await api.post(`${path}/test`).expect(404);
      await api.post(`${path}/rotate-secret`).expect(404);
      await api.post(`${path}/recover`, { since: '2020-01-01' }).expect(404);
      await api.get(delivery).expect(404);
      await api.post(`${delivery}/replay`).expect(404);
      expect(await deliveries(api, `endpointId=${endpointId}`)).toEqual([]);
      expect((await api.get(ENDPOINTS).expect(200)).text).not.toContain(endpointId);
    }

    const attempts = async (api) => (await api.timeline(messageId)).filter(({ type }) => type === 'webhook');
    expect(await attempts(sibling)).toHaveLength(0);
    expect(await attempts(manager)).toHaveLength(1);
    expect(await attempts(gateway.admin)).toHaveLength(2);
    expect(await deliveries(manager)).toMatchObject([{ endpointId: ordinary.endpointId }]);
  });
});

it.concurrent('pages through the delivery log by cursor, and filters it by time', async () => {
  const { api } = await gateway.tenant({ webhookUrl: (await listen()).url });
  await Promise.all(Array.from({ length: 5 }, () => simulateInbound(api)));
  await eventually(async () => expect(await deliveries(api, 'status=succeeded')).toHaveLength(5));

  const { body: first } = await api.get(`${DELIVERIES}?limit=3`).expect(200);
  const rest = await deliveries(api, `limit=3&cursor=${first.nextCursor}`);
  expect(first.total).toBe(5);
  expect([...first.deliveries, ...rest]).toEqual(await deliveries(api));
  expect(await deliveries(api, 'endDate=2020-01-01')).toEqual([]);
});

it.concurrent(
  'logs each attempt with its status, duration and the start of any reply, in the timeline too',
  async () => {
    const receiver = await listen(answer(503, {}, `Down\0${'x'.repeat(494)}😀${'x'.repeat(100_000)}`));
    const { api } = await gateway.tenant({ webhookUrl: receiver.url });
    const messageId = await simulateInbound(api);
    const [{ deliveryId }] = await waitForDeliveries(api, [{ attempts: 1 }]);
    receiver.respond = answer(204);
    await api.post(`${DELIVERIES}/${deliveryId}/replay`).expect(200);
    await waitForDeliveries(api, [{ status: 'succeeded', attempts: 2, error: null, nextAttemptAt: null }]);

    const { body } = await api.get(`${DELIVERIES}/${deliveryId}`).expect(200);
    const timing = { at: expect.any(String), durationMs: expect.any(Number) };
    const responseBody = `Down\uFFFD${'x'.repeat(494)}\uFFFD`;
    expect(body.payload).toEqual(receiver.requests[0].body);
    expect(body.attemptLog).toEqual([
      { ...timing, responseStatus: 503, responseBody, error: 'Service Unavailable' },
      { ...timing, responseStatus: 204, responseBody: '', error: null },
    ]);
    expect((await api.timeline(messageId)).filter(({ type }) => type === 'webhook')).toMatchObject([
      { deliveryId, code: '503', detail: 'sms_inbound failed: Service Unavailable' },
      { deliveryId, code: '204', detail: 'sms_inbound succeeded' },
    ]);
  },
);

it('stores a status and its deliveries together, or neither', async () => {
  const receiver = await listen();
  const { api } = await gateway.tenant();
  const { endpointId } = await addEndpoint(api, receiver.url, {
    events: ['sms_status'],
    statuses: ['delivered'],
  });
  const messageId = await api.send();
  await waitForDeliveries(api, [{ status: 'succeeded' }]);

  // While the table is locked no delivery can be stored, and so neither can the status that causes it.
  const blocker = new pg.Client({ connectionString: gateway.env.DATABASE_URL });
  await blocker.connect();
  await blocker.query('BEGIN; LOCK webhook_outbox IN SHARE MODE');
  const held = await api.send();
  const waiting = `SELECT FROM pg_locks WHERE relation = 'webhook_outbox'::regclass AND NOT granted`;
  await eventually(async () => expect(await gateway.query(waiting)).not.toEqual([]));
  expect((await api.get(`/v1/sms/status/${held}`)).body.status).not.toBe('delivered');
  await blocker.end();

  await api.reaches(held, 'delivered');
  expect(await deliveries(api)).toMatchObject([{ messageId: held, endpointId }, { messageId }]);
  await received(receiver, 2);
});

it('deletes finished deliveries after 30 days, and then their deleted endpoint', async () => {
  const { api } = await gateway.tenant();
  const [old, recent] = [
    await addEndpoint(api, (await listen()).url),
    await addEndpoint(api, (await listen()).url),
  ];
  const pending = await addEndpoint(api, (await listen(answer(500))).url);
  await simulateInbound(api);
  await waitForDeliveries(api, Array(3).fill({ attempts: 1 }));
  await api.delete(old.path).expect(200);
  const age = `UPDATE webhook_log SET created_at = now() - $2::interval WHERE endpoint_id = $1`;
  await gateway.query(age, [old.endpointId, '31 days']);
  await gateway.query(age, [recent.endpointId, '29 days']);
  await gateway.query(age, [pending.endpointId, '31 days']);
  await gateway.query(`UPDATE webhook_endpoints SET deleted_at = now() - interval '1 day' WHERE id = $1`, [
    old.endpointId,
  ]);

  // A worker runs its periodic tasks as it starts.
  await gateway.restart();

  await waitForDeliveries(api, [{ endpointId: recent.endpointId }, { endpointId: pending.endpointId }]);
  await eventually(async () =>
    expect(await gateway.query('SELECT FROM webhook_endpoints WHERE id = $1', [old.endpointId])).toEqual([]),
  );
});
