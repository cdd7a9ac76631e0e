import type { ServerResponse } from 'node:http';
import { type Client, eventually, useGateway } from '../../harness/index.js';
import { newSid, TwilioSimulator } from '../../simulators/twilio-simulator.js';
import {
  addEndpoint,
  answer,
  DELIVERIES,
  deliveries,
  waitForDeliveries,
  simulateInbound,
  received,
  REPLY,
  useReceivers,
  verify,
} from './webhook-helpers.js';

const [SECOND, MINUTE, DAY] = [1000, 60_000, 86_400_000];

const gateway = useGateway({ WEBHOOK_RETRY_SCHEDULE: '1s,10m' });
const listen = useReceivers();
const twilio = new TwilioSimulator();
beforeAll(() => twilio.start());
afterAll(() => twilio.stop());

async function subscribe(respond?: Parameters<typeof listen>[0]) {
  const receiver = await listen(respond);
  const tenant = await gateway.tenant();
  return { receiver, ...tenant, ...(await addEndpoint(tenant.api, receiver.url)) };
}

const simulateManyInbound = (api: Client, count: number) =>
  Promise.all(Array.from({ length: count }, () => simulateInbound(api)));

const skipWaits = (endpointId: string) =>
  gateway.query(`UPDATE webhook_log SET due_at = now() WHERE endpoint_id = $1 AND status = 'pending'`, [
    endpointId,
  ]);

/**
 * Checks the back-off before the next attempt. It began at some time between the last attempt and now, so both bounds
 * hold on a machine of any speed.
 */
function expectWait({ lastAttemptAt, nextAttemptAt }, leastMs: number, mostMs = 1.2 * leastMs) {
  expect(Date.parse(nextAttemptAt) - Date.parse(lastAttemptAt)).toBeGreaterThanOrEqual(leastMs);
  expect(Date.parse(nextAttemptAt) - Date.now()).toBeLessThanOrEqual(mostMs);
}

const disablings = async (endpointId: string) =>
  (await gateway.admin.get(`/v1/audit?targetId=${endpointId}&action=webhook.disable`)).body.entries;

describe('a delivery that fails', () => {
  it.concurrent(
    'is retried on the schedule with jitter, given up at its end, and can be replayed',
    async () => {
      const { api, receiver, endpointId, path } = await subscribe(answer(500));
      await simulateManyInbound(api, 10);

      const waiting = await waitForDeliveries(
        api,
        Array(10).fill({ status: 'pending', attempts: 2, responseStatus: 500 }),
      );
      for (const delivery of waiting) expectWait(delivery, 10 * MINUTE);
      const waits = waiting.map((each) => Date.parse(each.nextAttemptAt) - Date.parse(each.lastAttemptAt));
      expect(Math.max(...waits) - Math.min(...waits)).toBeGreaterThan(10 * SECOND);

      await skipWaits(endpointId);
      const [{ deliveryId }] = await waitForDeliveries(
        api,
        Array(10).fill({ status: 'failed', attempts: 3, nextAttemptAt: null }),
      );
      const failing = {
        isActive: true,
        failingSince: expect.any(String),
        lastError: 'Internal Server Error',
      };
      expect((await api.get(path)).body).toMatchObject(failing);

      receiver.respond = answer(200);
      await api.post(`${DELIVERIES}/${deliveryId}/replay`).expect(200);
      await waitForDeliveries(api, [{ deliveryId, attempts: 4 }], 'status=succeeded');
      expect(receiver.requests.at(-1)?.headers['webhook-id']).toBe(deliveryId);
      expect((await api.get(path)).body.failingSince).toBeNull();
    },
  );

  it.concurrent('keeps one webhook-id, though the carrier posted its message twice at once', async () => {
    const receiver = await listen((response) => answer(receiver.requests.length === 1 ? 500 : 200)(response));
    const { api, tenantId, webhookSecret } = await gateway.tenant({
      sandbox: false,
      webhookUrl: receiver.url,
    });
    const { callbackUrl } = await gateway.carrier(tenantId, { type: 'twilio', config: twilio.config });
    const text = { ...REPLY, sid: newSid() };
    await Promise.all([twilio.receive(callbackUrl, text), twilio.receive(callbackUrl, text)]);

    const [{ deliveryId }] = await waitForDeliveries(api, [{ status: 'succeeded', attempts: 2 }]);
    const [first, retry] = receiver.requests;
    expect(receiver.requests.map(({ headers }) => headers['webhook-id'])).toEqual([deliveryId, deliveryId]);
    expect(verify(webhookSecret, retry)).toEqual(verify(webhookSecret, first));
    expect(retry.headers['webhook-timestamp']).not.toBe(first.headers['webhook-timestamp']);
    expect((await api.get('/v1/sms/messages')).body.total).toBe(1);
  });

  it.concurrent.each([
    ['in seconds', () => '120', 120 * SECOND, 144 * SECOND],
    ['as a date', () => new Date(Date.now() + 61 * MINUTE).toUTCString(), 60 * MINUTE, 74 * MINUTE],
    ['for a day at most', () => '999999999', DAY, DAY],
  ])('waits for a Retry-After %s', async (_, retryAfter, leastMs, mostMs) => {
    const { api } = await subscribe((response) => answer(429, { 'retry-after': retryAfter() })(response));
    await simulateInbound(api);
    expectWait((await waitForDeliveries(api, [{ status: 'pending', attempts: 1 }]))[0], leastMs, mostMs);
  });

  it.concurrent.each(['junk', 'junk 2099', '0'])(
    'keeps to the schedule after Retry-After: %s',
    async (value) => {
      const { api } = await subscribe(answer(429, { 'retry-after': value }));
      await simulateInbound(api);
      expectWait((await waitForDeliveries(api, [{ status: 'pending', attempts: 2 }]))[0], 10 * MINUTE);
    },
  );

  it.concurrent('does not follow a redirect, and names a connection that was cut', async () => {
    const target = await listen();
    const { api, receiver, endpointId } = await subscribe(answer(307, { location: target.url }));
    await simulateInbound(api);
    await waitForDeliveries(api, [{ attempts: 2, responseStatus: 307, error: 'Temporary Redirect' }]);
    expect(target.requests).toEqual([]);

    receiver.respond = (response) => response.destroy();
    await skipWaits(endpointId);
    await waitForDeliveries(api, [{ status: 'failed', responseStatus: null, error: 'other side closed' }]);
  });

  it.concurrent('is not retried once its endpoint is deleted or its app is deactivated', async () => {
    const [deleted, inactive] = [await subscribe(answer(500)), await subscribe(answer(500))];
    for (const [{ api, endpointId }, path, error] of [
      [deleted, deleted.path, 'The endpoint has been removed'],
      [inactive, `/v1/apps/${inactive.appId}`, "The endpoint's app is not active"],
    ]) {
      await simulateInbound(api);
      await waitForDeliveries(api, [{ attempts: 2 }]);
      await api.delete(path).expect(200);
      await skipWaits(endpointId);
      await waitForDeliveries(
        gateway.admin,
        [{ status: 'failed', attempts: 2, error }],
        `endpointId=${endpointId}`,
      );
    }
  });
});

describe('an endpoint is disabled', () => {
  it.concurrent("by a 410, and an app's is enabled by setting its webhookUrl again", async () => {
    const receiver = await listen(answer(410));
    const { api, appId } = await gateway.tenant({ webhookUrl: receiver.url });
    await simulateInbound(api);
    const [{ endpointId }] = await waitForDeliveries(api, [{ status: 'failed', attempts: 1, error: 'Gone' }]);
    const { body } = await api.get(`/v1/webhook-endpoints/${endpointId}`);
    expect(body).toMatchObject({ isActive: false, disabledReason: 'gone' });
    expect(await disablings(endpointId)).toMatchObject([{ details: { reason: 'gone' } }]);

    receiver.respond = answer(200);
    await api.put(`/v1/apps/${appId}`, { webhookUrl: receiver.url }).expect(200);
    await simulateInbound(api);
    await waitForDeliveries(api, [{ status: 'succeeded' }, { status: 'failed' }]);
  });

  it.concurrent('after five days of only failing, and what it missed is recovered', async () => {
    const { api, receiver, endpointId, path, secret } = await subscribe(answer(503));
    const failAfter = async (age: string) => {
      await gateway.query('UPDATE webhook_endpoints SET failing_since = now() - $2::interval WHERE id = $1', [
        endpointId,
        age,
      ]);
      const messageId = await simulateInbound(api);
      await eventually(async () => {
        const [{ attempts, status }] = await deliveries(api, `messageId=${messageId}`);
        expect(attempts === 2 || status === 'failed').toBe(true);
      });
      return (await api.get(path)).body;
    };
    expect(await failAfter('4 days 23 hours')).toMatchObject({ isActive: true });
    expect(await failAfter('5 days 1 hour')).toMatchObject({ isActive: false, disabledReason: 'failing' });
    expect(await disablings(endpointId)).toMatchObject([{ details: { reason: 'failing' } }]);

    const missed = await simulateInbound(api);
    await waitForDeliveries(
      api,
      [{ status: 'failed', attempts: 0, error: 'The endpoint is disabled' }],
      `messageId=${missed}`,
    );
    const recover = (since: string) => api.post(`${path}/recover`, { since });
    await recover('2020-01-01').expect(409, { error: 'The endpoint is disabled' });

    receiver.respond = answer(200);
    await api.put(path, { isActive: true }).expect(200);
    await recover('2099-01-01').expect(200, { recovered: 0 });
    await recover('2020-01-01').expect(200, { recovered: 3 });
    await waitForDeliveries(api, Array(3).fill({ status: 'succeeded' }));
    for (const request of receiver.requests) verify(secret, request);
    await recover('2020-01-01').expect(200, { recovered: 0 });
  });

  it.concurrent('not by two failures with a long quiet between them', async () => {
    const { api, endpointId, path } = await subscribe(answer(503));
    await gateway.query(
      `UPDATE webhook_endpoints SET failing_since = now() - interval '9 days',
        last_failure_at = now() - interval '6 days' WHERE id = $1`,
      [endpointId],
    );
    await simulateInbound(api);
    await waitForDeliveries(api, [{ attempts: 2 }]);
    expect((await api.get(path)).body.isActive).toBe(true);
  });
});

it('gives each of 50 hanging endpoints 8 sockets, and meanwhile serves its tenant and another', async () => {
  const held: ServerResponse[] = [];
  const hanging = await listen((response) => held.push(response));
  const [noisy, neighbour] = [await subscribe(), await subscribe()];
  for (let index = 0; index < 50; index++) await addEndpoint(noisy.api, `${hanging.url}/${index}`);
  await simulateManyInbound(noisy.api, 12);
  await received(hanging, 50 * 8);

  await simulateInbound(neighbour.api);
  await received(neighbour.receiver, 1);
  await received(noisy.receiver, 12);
  // No request has timed out yet, which shows that neither healthy endpoint had to wait for a timeout.
  expect(held.filter(({ destroyed }) => !destroyed)).toHaveLength(50 * 8);
  expect(hanging.requests).toHaveLength(50 * 8);

  hanging.respond = answer(200);
  for (const response of held) response.end();
  await received(hanging, 50 * 12);
});

it('sends each event once when two workers share the queue', async () => {
  await gateway.spawn('worker');
  const { api, receiver } = await subscribe();
  for (let round = 0; round < 4; round++) await simulateManyInbound(api, 50);

  await eventually(async () => expect(await deliveries(api, 'status=pending')).toEqual([]));
  expect(receiver.requests).toHaveLength(200);
  expect(new Set(receiver.requests.map(({ body }) => body.messageId)).size).toBe(200);
});

describe('an unrequested interim (1xx) reply', () => {
  it.concurrent.each([
    ['100 Continue', (response: ServerResponse) => response.writeContinue()],
    ['102 Processing', (response: ServerResponse) => response.writeProcessing()],
    [
      '103 Early Hints',
      (response: ServerResponse) => response.writeEarlyHints({ link: '</a.css>; rel=preload' }),
    ],
  ])('%s, then 200, is one success', async (_, writeInterim) => {
    const { api } = await gateway.tenant();
    const receiver = await listen((response) => {
      writeInterim(response);
      response.end('Thanks');
    });
    await addEndpoint(api, receiver.url);
    await simulateInbound(api);
    await eventually(async () =>
      expect((await api.get(DELIVERIES)).body.deliveries).toMatchObject([
        { status: 'succeeded', attempts: 1 },
      ]),
    );
    expect(receiver.requests).toHaveLength(1);
  });
});
