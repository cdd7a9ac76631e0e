import { eventually, Receiver, useGateway } from '../../harness/index.js';

const gateway = useGateway({}, 'api');
const server = new Receiver();
beforeAll(() => server.start());
afterAll(() => server.stop());

it('an HTTP carrier passes the egress guard when it is saved, when it is tested and when it sends', async () => {
  const { tenantId, api } = await gateway.tenant({ sandbox: false });
  const fields = { tenantId, name: 'Acme', type: 'http', config: { url: `${server.url}/send/{{to}}` } };
  const { carrierId } = await gateway.carrier(tenantId, fields);
  const path = `/v1/carriers/${carrierId}`;
  const refusal = expect.stringContaining('is a private address');

  // This process both serves the API and sends, and may not connect to loopback.
  const strict = gateway.admin.at(await gateway.spawn('start', { EGRESS_ALLOW: 'none' }));
  const { body } = await strict
    .post('/v1/carriers', fields)
    .expect(400)
    .expect('X-Error-Field', 'config.url');
  expect(body.error).toEqual(refusal);
  expect((await strict.post(`${path}/test`).expect(200)).body).toEqual({ ok: false, error: refusal });
  await api.send();
  await eventually(async () => expect((await strict.get(path)).body.lastError).toEqual(refusal));
  expect(server.requests).toEqual([]);
});
