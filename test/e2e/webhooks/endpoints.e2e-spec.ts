import { useSharedGateway, withoutUnsetNewFields } from '../../harness/index.js';
import {
  addEndpoint,
  answer,
  DELIVERIES,
  deliveries,
  ENDPOINTS,
  waitForDeliveries,
  simulateInbound,
  received,
  REPLY,
  SUBSCRIBE,
  useReceivers,
  verify,
} from './webhook-helpers.js';

const gateway = useSharedGateway();
const listen = useReceivers();
const ISO_TIME = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);

describe("an app's webhookUrl", () => {
  it.concurrent('gets each inbound message of its tenant, signed, and no status', async () => {
    const receiver = await listen();
    const first = await gateway.tenant({ webhookUrl: `${receiver.url}/first` });
    const second = await gateway.app(first.tenantId, { webhookUrl: `${receiver.url}/second` });
    const inactive = await gateway.app(first.tenantId, { webhookUrl: `${receiver.url}/inactive` });
    await inactive.api.delete(`/v1/apps/${inactive.appId}`).expect(200);
    await gateway.tenant({ webhookUrl: `${receiver.url}/stranger` });

    await first.api.reaches(await first.api.send(), 'delivered');
    const messageId = await simulateInbound(first.api);

    const requests = (await received(receiver, 2)).toSorted((a, b) => a.path.localeCompare(b.path));
    const { tenantId } = first;
    const event = { type: 'sms_inbound', messageId, ...REPLY, tenantId, timestamp: ISO_TIME };
    expect(withoutUnsetNewFields(verify(first.webhookSecret, requests[0]))).toEqual({
      ...event,
      rcMessageId: expect.any(String),
    });
    expect(verify(second.webhookSecret, requests[1])).toEqual(requests[0].body);
    expect(() => verify(first.webhookSecret, requests[1])).toThrow();
    expect(await deliveries(gateway.admin, `messageId=${messageId}`)).toHaveLength(2);
    expect(await deliveries(gateway.admin, `tenantId=${tenantId}`)).toHaveLength(2);
  });

  it.concurrent('keeps its secret from before it was set, and changes only through the app', async () => {
    const receiver = await listen();
    const { api, appId, webhookSecret } = await gateway.tenant();
    expect((await api.get(ENDPOINTS)).body.endpoints).toEqual([]);
    const [{ endpointId, url }] = (await api.get(`${ENDPOINTS}?kind=app`)).body.endpoints;
    expect(url).toBeNull();

    const path = `${ENDPOINTS}/${endpointId}`;
    await api.put(path, { url: receiver.url }).expect(409);
    await api.put(path, { events: ['sms_status'] }).expect(409);
    await api.delete(path).expect(409);
    await api.put(`/v1/apps/${appId}`, { webhookUrl: receiver.url }).expect(200);
    await simulateInbound(api);
    verify(webhookSecret, (await received(receiver, 1))[0]);

    await api.put(`/v1/apps/${appId}`, { webhookUrl: null }).expect(200);
    await simulateInbound(api);
    expect(await deliveries(api)).toHaveLength(1);
  });

  it.concurrent('is tested with a signed event, and the reply says how that went', async () => {
    const receiver = await listen();
    const { api, appId, webhookSecret } = await gateway.tenant();
    const test = (id = appId) => api.post(`/v1/apps/${id}/test-webhook`);
    await test().expect(400, { error: 'App has no webhookUrl configured' });
    await test('nope').expect(400, { error: 'Invalid appId format' });
    await test((await gateway.tenant()).appId).expect(404, { error: 'App not found' });

    await api.put(`/v1/apps/${appId}`, { webhookUrl: receiver.url }).expect(200);
    await test().expect(200, { ok: true });
    const payload = verify(webhookSecret, receiver.requests[0]);
    expect(payload).toEqual({ type: 'test', timestamp: ISO_TIME, source: 'smsgateway' });

    receiver.respond = answer(500);
    await test().expect(200, { ok: false, status: 500, error: 'Internal Server Error' });
    receiver.respond = () => undefined;
    await test().expect(200, { ok: false, status: null, error: 'No reply within 5 s' });
    expect(await deliveries(api, 'event=test&status=failed')).toHaveLength(2);
  });
});

describe('an endpoint', () => {
  it.concurrent("gets the statuses that it asked for, of its own app's messages", async () => {
    const [all, failures] = [await listen(), await listen()];
    const { api, appId, tenantId } = await gateway.tenant();
    const sibling = await gateway.app(tenantId);
    const { secret, statuses } = await addEndpoint(api, all.url, { events: ['sms_status'] });
    await addEndpoint(api, failures.url, { events: ['sms_status'], statuses: ['failed'] });
    expect(statuses).toEqual(['sent', 'delivered', 'failed']);

    await simulateInbound(api);
    await api.reaches(await sibling.api.send(), 'delivered');
    const [good, bad] = [await api.send(), await api.send({ to: '+15551230001' })];

    const event = { type: 'sms_status', appId, tenantId, timestamp: ISO_TIME };
    const failure = { ...event, messageId: bad, status: 'failed', error: expect.any(String) };
    expect((await received(all, 3)).map((request) => withoutUnsetNewFields(verify(secret, request)))).toEqual(
      expect.arrayContaining([
        { ...event, messageId: good, status: 'sent', rcMessageId: expect.any(String) },
        { ...event, messageId: good, status: 'delivered', rcMessageId: expect.any(String) },
        failure,
      ]),
    );
    expect(withoutUnsetNewFields((await received(failures, 1))[0].body)).toEqual(failure);
    expect(await deliveries(api)).toHaveLength(4);
  });

  it.concurrent('is changed, tested and deleted, and the audit log keeps only its origin', async () => {
    const receiver = await listen();
    const { api, tenantId } = await gateway.tenant();
    const { path, endpointId, secret } = await addEndpoint(api, `${receiver.url}/old`);
    const changes = { url: `${receiver.url}/new?token=hidden`, description: 'Orders' };
    expect((await api.put(path, changes).expect(200)).body).toMatchObject(changes);
    expect((await api.get(ENDPOINTS)).body).toMatchObject({
      total: 1,
      endpoints: [{ ...changes, tenantId }],
    });

    await api.post(`${path}/test`).expect(200, { ok: true });
    expect(receiver.requests[0].path).toBe('/new?token=hidden');
    verify(secret, receiver.requests[0]);

    await api.delete(path).expect(200, { ok: true });
    await api.get(path).expect(404);
    await simulateInbound(api);
    const [{ deliveryId }] = await waitForDeliveries(api, [{ event: 'test' }]);
    await api
      .post(`${DELIVERIES}/${deliveryId}/replay`)
      .expect(409, { error: 'The endpoint has been removed' });

    const audit = await gateway.admin.get(`/v1/audit?targetId=${endpointId}`);
    const actions = audit.body.entries.map(({ action }) => action);
    expect(actions).toEqual(['webhook.delete', 'webhook.update', 'webhook.create']);
    expect(audit.text).not.toContain('hidden');
  });

  it.concurrent('signs with both secrets until the overlap of a rotation ends', async () => {
    const receiver = await listen();
    const { api, webhookSecret: first } = await gateway.tenant({ webhookUrl: receiver.url });
    const [{ endpointId }] = (await api.get(ENDPOINTS)).body.endpoints;
    const rotate = async (body?: object) =>
      (await api.post(`${ENDPOINTS}/${endpointId}/rotate-secret`, body).expect(200)).body.secret;
    const nextRequest = async () => {
      const count = receiver.requests.length + 1;
      await simulateInbound(api);
      return (await received(receiver, count)).at(-1)!;
    };

    const second = await rotate();
    const during = await nextRequest();
    verify(first, during);
    verify(second, during);

    await gateway.query(`UPDATE webhook_endpoints SET grace_ends_at = now() - interval '1s' WHERE id = $1`, [
      endpointId,
    ]);
    const after = await nextRequest();
    verify(second, after);
    expect(() => verify(first, after)).toThrow();

    const third = await rotate({ graceSeconds: 0 });
    const atOnce = await nextRequest();
    verify(third, atOnce);
    expect(() => verify(second, atOnce)).toThrow();
    const stored = await gateway.query('SELECT * FROM webhook_endpoints WHERE id = $1', [endpointId]);
    expect(JSON.stringify(stored)).not.toContain('whsec_');
  });

  it.concurrent('is sent the password in its URL as Basic authentication, which no reply shows', async () => {
    const receiver = await listen();
    const { api } = await gateway.tenant();
    const { path, url } = await addEndpoint(api, receiver.url.replace('//', '//hook:p%40ss%@'));
    expect(url).toBe(`${receiver.url.replace('//', '//hook:***@')}/`);

    await api.put(path, { url }).expect(200);
    await simulateInbound(api);
    expect((await received(receiver, 1))[0].headers.authorization).toBe(`Basic ${btoa('hook:p@ss%')}`);
  });

  it.concurrent(
    'is refused with the reason when a field is wrong, or when its app already has 100 endpoints',
    async () => {
      const { url } = await listen();
      const { api } = await gateway.tenant();
      const events = ['sms_status'];
      for (const [body, cause] of [
        [{ events }, 'url is required'],
        [{ url: 'ftp://127.0.0.1', events }, 'Invalid url'],
        [{ url }, 'events is required'],
        [{ url, events: [] }, 'events must be'],
        [{ url, events: ['sms.sent'] }, '"sms.sent" is not one'],
        [{ url, events, statuses: ['queued'] }, '"queued" is not one'],
        [{ url, events, secret: 'mine' }, 'Unknown field: secret'],
      ] as const) {
        expect((await api.post(ENDPOINTS, body).expect(400)).body.error).toContain(cause);
      }

      // Each request holds a database connection while it waits for its turn, so only the last ones race.
      for (let count = 0; count < 90; count++) await api.post(ENDPOINTS, { url, events }).expect(201);
      const replies = await Promise.all(
        Array.from({ length: 13 }, () => api.post(ENDPOINTS, { url, events })),
      );
      expect(replies.map(({ status }) => status).filter((status) => status !== 201)).toEqual([409, 409, 409]);
    },
  );
});

describe('a trigger', () => {
  it('is also removed at the address that it was subscribed at', async () => {
    const { api } = await gateway.tenant();
    const { headers } = await api.post(SUBSCRIBE, { callbackUrl: (await listen()).url }).expect(201);
    const path = `${SUBSCRIBE}/${headers.location.split('/').at(-1)}`;
    await api.delete(path).expect(200, { ok: true });
    await api.delete(path).expect(404);
  });

  it.concurrent('gets its own payload, for its number alone, until its Location is deleted', async () => {
    const [any, filtered] = [await listen(), await listen()];
    const { api } = await gateway.tenant();
    const reply = await api.post(SUBSCRIBE, { callbackUrl: any.url, phoneNumber: '', extra: 1 }).expect(201);
    await api.post(SUBSCRIBE, { callbackUrl: filtered.url, phoneNumber: '+1 (555) 000-2222' }).expect(201);

    const messageId = await simulateInbound(api);
    const payload = { messageId, from: REPLY.from, to: REPLY.to, text: REPLY.body, receivedAt: ISO_TIME };
    const [request] = await received(any, 1);
    expect(withoutUnsetNewFields(verify(reply.body.secret, request))).toEqual(payload);

    const { origin, pathname } = new URL(reply.headers.location);
    expect(origin).toBe(gateway.url);
    await (await gateway.tenant()).api.delete(pathname).expect(404, { error: 'Trigger not found' });
    await api.delete(pathname).expect(200, { ok: true });
    await api.delete(pathname).expect(404, { error: 'Trigger not found' });

    await simulateInbound(api, { to: '+15550002222' });
    expect((await received(filtered, 1))[0].body.to).toBe('+15550002222');
    expect(await deliveries(api)).toHaveLength(2);
  });

  it.concurrent('needs a callback URL, and is the only kind that its route deletes', async () => {
    const { api } = await gateway.tenant();
    for (const callbackUrl of [undefined, '', 'nope', 7]) {
      await api.post(SUBSCRIBE, { callbackUrl }).expect(400, { error: 'Invalid callback URL' });
    }
    for (const id of ['nope', (await addEndpoint(api, (await listen()).url)).endpointId]) {
      await api.delete(`/v1/triggers/sms-received/${id}`).expect(404, { error: 'Trigger not found' });
    }
  });
});

it('describes the payloads of events in the OpenAPI file', () => {
  const { paths, components } = gateway.spec.document;
  const { post } = paths[ENDPOINTS].post.callbacks.event['{$request.body#/url}'];
  const names = post.requestBody.content['application/json'].schema.oneOf.map(({ $ref }) =>
    $ref.split('/').pop(),
  );
  const types = names.flatMap((name) => components.schemas[name].properties.type.enum);
  expect(types).toEqual(['sms_inbound', 'sms_status', 'test']);
});
