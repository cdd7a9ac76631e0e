import { eventually, TEXT, useGateway } from '../../harness/index.js';
import { erase } from '../forgetting/forgetting-helpers.js';
import {
  addEndpoint,
  answer,
  deliveries,
  DELIVERIES,
  ENDPOINTS,
  received,
  useReceivers,
  verify,
  waitForDeliveries,
} from './webhook-helpers.js';

// The API and the worker are apart, and only the receivers' address is allowed.
const gateway = useGateway({ WEBHOOK_RETRY_SCHEDULE: '100ms,1h', EGRESS_ALLOW: '127.0.0.1/32' }, 'api');
const startReceiver = useReceivers();
beforeAll(() => gateway.spawn('worker'));

const byStatus = <Request extends { body: { status: string } }>(requests: Request[]) =>
  requests.toSorted((a, b) => b.body.status.localeCompare(a.body.status));

describe('a statusCallbackUrl', () => {
  it("gets only its own message's statuses, signed with the app's secret, beside any endpoint", async () => {
    const [{ api, webhookSecret }, receiver, other] = await Promise.all([
      gateway.tenant(),
      startReceiver(),
      startReceiver(),
    ]);
    await addEndpoint(api, other.url, { events: ['sms_status'] });
    const statusCallbackUrl = `${receiver.url.replace('//', '//shop:s3cret@')}/orders/17?a=1`;
    const messageId = await api.send({ statusCallbackUrl, reference: 'order-17' });
    await api.send();
    await received(other, 4);
    const requests = await received(receiver, 2);
    expect(byStatus(requests).map((request) => verify(webhookSecret, request))).toMatchObject(
      ['sent', 'delivered'].map((status) => ({
        type: 'sms_status',
        messageId,
        status,
        reference: 'order-17',
      })),
    );
    expect(requests[0]).toMatchObject({
      path: '/orders/17?a=1',
      headers: { authorization: `Basic ${btoa('shop:s3cret')}` },
    });

    const masked = statusCallbackUrl.replace('s3cret', '***');
    expect((await api.reaches(messageId, 'delivered')).statusCallbackUrl).toBe(masked);
    await waitForDeliveries(api, Array(4).fill({ status: 'succeeded' }), `messageId=${messageId}`);
    const { body } = await api.get(`${DELIVERIES}/${requests[0].headers['webhook-id']}`).expect(200);
    expect([body.url, body.payload]).toEqual([masked, requests[0].body]);
    expect((await api.timeline(messageId)).filter(({ type }) => type === 'webhook')).toHaveLength(4);

    const path = `${ENDPOINTS}/${body.endpointId}`;
    expect((await api.get(ENDPOINTS).expect(200)).body.total).toBe(1);
    expect((await api.get(`${ENDPOINTS}?kind=callback`).expect(200)).body.endpoints).toMatchObject([
      { url: receiver.url },
    ]);
    for (const call of [
      api.put(path, { isActive: false }),
      api.delete(path),
      api.post(`${path}/test`),
      api.post(`${path}/rotate-secret`, {}),
    ])
      await call.expect(409);
  });

  it("follows a rotation of the app's secret, and needs only the scope that sends", async () => {
    const [{ api, webhookSecret }, receiver] = await Promise.all([gateway.tenant(), startReceiver()]);
    const [{ endpointId }] = (await api.get(`${ENDPOINTS}?kind=app`).expect(200)).body.endpoints;
    const { secret } = (await api.post(`${ENDPOINTS}/${endpointId}/rotate-secret`, {}).expect(200)).body;
    await (
      await api.createKey({ scopes: ['sms:send'] })
    ).api.send({ to: '+15551230001', statusCallbackUrl: receiver.url });
    const [request] = await received(receiver, 1);
    for (const each of [secret, webhookSecret])
      expect(verify(each, request)).toMatchObject({ status: 'failed' });
  });

  it('is retried and replayed, and a 410 ends only that delivery', async () => {
    const [{ api }, receiver] = await Promise.all([gateway.tenant(), startReceiver()]);
    receiver.respond = (response, { path }) => answer(Number(path.slice(1)))(response);
    const sendTo = async (status: number) =>
      `messageId=${await api.send({ to: '+15551230001', statusCallbackUrl: `${receiver.url}/${status}` })}`;
    await waitForDeliveries(api, [{ status: 'failed', attempts: 1 }], await sendTo(410));
    const query = await sendTo(503);
    const [{ deliveryId }] = await waitForDeliveries(api, [{ status: 'pending', attempts: 2 }], query);
    receiver.respond = answer(200);
    await api.post(`${DELIVERIES}/${deliveryId}/replay`).expect(200);
    await waitForDeliveries(api, [{ status: 'succeeded', attempts: 3 }], query);
    expect(
      new Set(receiver.requests.slice(1).map(({ headers, raw }) => headers['webhook-id'] + raw)).size,
    ).toBe(1);
  });

  it("on a server that hangs holds up neither the app's other servers nor another tenant", async () => {
    const [stuck, neighbour, hanging, healthy] = await Promise.all([
      gateway.tenant(),
      gateway.tenant(),
      startReceiver(() => undefined),
      startReceiver(),
    ]);
    const to = Array.from({ length: 100 }, (_, n) => `+1555123${1000 + n}`);
    await stuck.api.post('/v1/sms/bulk', { ...TEXT, to, statusCallbackUrl: hanging.url }).expect(202);
    await eventually(() => expect(hanging.requests).not.toEqual([]));
    for (const { api } of [stuck, neighbour]) await api.send({ statusCallbackUrl: healthy.url });
    await received(healthy, 4);
    // No request to the server that hangs has even timed out yet.
    const [{ endpointId }] = (await stuck.api.get(`${ENDPOINTS}?kind=callback`)).body.endpoints.filter(
      ({ url }) => url === hanging.url,
    );
    expect((await stuck.api.get(`${ENDPOINTS}/${endpointId}`)).body.lastFailureAt).toBeNull();
    hanging.respond = answer(200);
  });

  it('on any number of servers is called, through a bounded number of endpoints', async () => {
    const { api } = await gateway.tenant();
    const receivers = await Promise.all(Array.from({ length: 70 }, () => startReceiver()));
    // Events that are stored at the same moment do not count each other's endpoints, so the limit is reached first.
    for (const group of [receivers.slice(0, 48), receivers.slice(48)]) {
      await Promise.all(group.map(({ url }) => api.send({ to: '+15551230001', statusCallbackUrl: url })));
      for (const receiver of group) await received(receiver, 1);
    }
    expect((await api.get(`${ENDPOINTS}?kind=callback`).expect(200)).body.total).toBeLessThanOrEqual(64);
  });

  it('that fails is on the overview, until it has not been called for an hour', async () => {
    const [{ api, appId }, receiver] = await Promise.all([gateway.tenant(), startReceiver(answer(410))]);
    await api.send({ to: '+15551230001', statusCallbackUrl: receiver.url });
    await waitForDeliveries(api, [{ status: 'failed' }]);
    const failingCount = async () => (await api.get('/v1/overview').expect(200)).body.webhooks.failingCount;
    expect([await failingCount(), (await api.get(`${ENDPOINTS}?failing=true`)).body.total]).toEqual([1, 1]);
    await gateway.query(
      `UPDATE webhook_endpoints SET last_failure_at = now() - interval '2 hours' WHERE app_id = $1`,
      [appId],
    );
    expect(await failingCount()).toBe(0);
  });

  it.each(['nowhere', 'ftp://127.0.0.1/', 'http://127.0.0.2:9/', 'http://[::1]:9/'])(
    '%j is refused by name, and nothing is stored',
    async (statusCallbackUrl) => {
      const { api } = await gateway.tenant({ sandbox: false });
      await api
        .post('/v1/sms/send', { ...TEXT, statusCallbackUrl })
        .expect(400)
        .expect('X-Error-Field', 'statusCallbackUrl');
      await api
        .post('/v1/sms/bulk', { ...TEXT, to: [TEXT.to], statusCallbackUrl })
        .expect(400)
        .expect('X-Error-Field', 'statusCallbackUrl');
      expect((await api.get('/v1/sms/messages')).body.total).toBe(0);
    },
  );

  it('passes the egress guard again when it is called', async () => {
    const { api } = await gateway.tenant();
    const messageId = await api.send({
      statusCallbackUrl: 'http://127.0.0.1:9/',
      sendAt: new Date(Date.now() + 3_600_000),
    });
    await gateway.query(`UPDATE messages SET status_callback_url = 'http://127.0.0.2:9/' WHERE id = $1`, [
      messageId,
    ]);
    await api.post(`/v1/sms/messages/${messageId}/cancel`).expect(200);
    await waitForDeliveries(api, [{ error: expect.stringContaining('EGRESS_ALLOW') }]);
  });

  it('goes with the reference when its recipient is erased, and a replay then calls nobody', async () => {
    const [{ api, tenantId }, receiver] = await Promise.all([gateway.tenant(), startReceiver()]);
    const to = '+15551230002';
    const messageId = await api.send({
      to,
      statusCallbackUrl: `${receiver.url}/?to=${to.slice(1)}`,
      reference: 'customer-17',
    });
    const logged = await waitForDeliveries(api, Array(2).fill({ status: 'succeeded' }));
    await erase(gateway.admin, { tenantId, phoneNumber: to });
    expect(await api.reaches(messageId, 'failed')).toMatchObject({
      statusCallbackUrl: null,
      reference: null,
    });
    for (const { deliveryId } of logged) {
      expect((await api.get(`${DELIVERIES}/${deliveryId}`).expect(200)).text).not.toMatch(
        /customer-17|5551230002/,
      );
      await api.post(`${DELIVERIES}/${deliveryId}/replay`).expect(200);
    }
    await waitForDeliveries(
      api,
      Array(2).fill({ status: 'failed', error: 'The message has been deleted or erased' }),
    );
    expect(receiver.requests).toHaveLength(2);
    expect((await api.get(`${ENDPOINTS}?kind=callback`)).body.endpoints).toMatchObject([
      { failingSince: null },
    ]);
  });
});

it('a reference is returned, is in every status event, and filters the list', async () => {
  const [{ api }, receiver] = await Promise.all([gateway.tenant(), startReceiver()]);
  await addEndpoint(api, receiver.url, { events: ['sms_status'] });
  const reference = ' order "17" ';
  const messageId = await api.send({ to: '+15551230002', reference });
  const plainId = await api.send();
  const events = (await received(receiver, 4)).map(({ body }) => body);
  expect(events.map((event) => event.reference)).toEqual(
    events.map((event) => (event.messageId === plainId ? undefined : reference)),
  );
  expect(
    (await api.get(`/v1/sms/messages?reference=${encodeURIComponent(reference)}`).expect(200)).body.messages,
  ).toMatchObject([{ messageId, reference }]);
  expect(await deliveries(api, `messageId=${messageId}`)).toHaveLength(2);
  await api
    .post('/v1/sms/send', { ...TEXT, reference: 'x'.repeat(257) })
    .expect(400)
    .expect('X-Error-Field', 'reference');
});

it('a reference may be a whole number, and an empty statusCallbackUrl asks for nothing', async () => {
  const { api } = await gateway.tenant();
  expect(
    (await api.reaches(await api.send({ reference: 1017, statusCallbackUrl: '' }), 'delivered')).reference,
  ).toBe('1017');
  expect(await deliveries(api)).toEqual([]);
});

it('a send names the fields that it ignored in X-Ignored-Fields, and stores none of them', async () => {
  const { api, appId } = await gateway.tenant();
  const send = (fields: object) => api.post('/v1/sms/send', { ...TEXT, ...fields }).expect(202);
  expect((await send({ appId, userId: null })).headers).not.toHaveProperty('x-ignored-fields');
  const { body } = await send({ sendat: 'x', 'é\r\n,': 1, origin: { surface: 'twilio' } }).expect(
    'X-Ignored-Fields',
    'sendat, %C3%A9%0D%0A%2C, origin',
  );
  expect(await gateway.query('SELECT origin FROM messages WHERE id = $1', [body.messageId])).toEqual([
    { origin: null },
  ]);
  const many = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [String(n).padEnd(300, 'x'), 1]));
  expect((await send(many)).headers['x-ignored-fields'].length).toBeLessThan(2000);
});
