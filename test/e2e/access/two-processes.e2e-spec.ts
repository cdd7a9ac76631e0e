import { avoidMidnight, type PosternProcess, TEXT, useSharedGateway } from '../../harness/index.js';

const gateway = useSharedGateway();
let second: PosternProcess;

beforeAll(async () => {
  second = await gateway.spawn('api');
});

it.each([
  ['revoked', 401, ({ keyId }) => gateway.admin.delete(`/v1/api-keys/${keyId}`)],
  ['disabled', 401, ({ keyId }) => gateway.admin.put(`/v1/api-keys/${keyId}`, { isActive: false })],
  ['rotated', 401, ({ appId }) => gateway.admin.post(`/v1/apps/${appId}/rotate-key`)],
  ['of an app deactivated', 401, ({ appId }) => gateway.admin.delete(`/v1/apps/${appId}`)],
  [
    'of a tenant suspended',
    403,
    ({ tenantId }) => gateway.admin.put(`/v1/tenants/${tenantId}`, { status: 'suspended' }),
  ],
])('a key %s on one process fails on another at once, under load', async (_, status, end) => {
  const tenant = await gateway.tenant({ sandbox: false });
  let ended = false;
  const keepCalling = async () => {
    for (;;) {
      const startedAfterTheEnd = ended;
      const reply = await gateway.as(tenant.apiKey).at(second).post('/v1/sms/send', TEXT);
      if (startedAfterTheEnd) return reply.status;
    }
  };
  await tenant.api.at(second).send();
  const callers = Array.from({ length: 8 }, keepCalling);
  await end(tenant).expect(200);
  ended = true;
  expect(await Promise.all(callers)).toEqual(Array(8).fill(status));
});

it('holds a cap and an Idempotency-Key across processes', async () => {
  await avoidMidnight();
  const { api } = await (await gateway.tenant()).api.createKey({ dailyCap: 11 });
  const onBoth = <Result>(count: number, call: (client: typeof api) => Result) =>
    Promise.all(Array.from({ length: count }, (_, index) => call(index % 2 ? api : api.at(second))));

  const repeats = await onBoth(20, (client) =>
    client.post('/v1/sms/send', TEXT).set('Idempotency-Key', 'k').expect(202),
  );
  expect(new Set(repeats.map(({ text }) => text)).size).toBe(1);

  const sends = await onBoth(50, (client) => client.post('/v1/sms/send', TEXT));
  expect(sends.filter(({ status }) => status === 202)).toHaveLength(10);
});
