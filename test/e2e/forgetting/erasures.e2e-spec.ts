import { type Client, Receiver, TEXT, useSharedGateway } from '../../harness/index.js';
import { inAnHour } from '../billing/prepaid.js';
import { attemptedDelivery, erase, ERASED, messageOf, playInbound, read } from './forgetting-helpers.js';

const gateway = useSharedGateway();
const receiver = new Receiver();
beforeAll(() => receiver.start());
afterAll(() => receiver.stop());

const PERSON = TEXT.to;
const optOutsOf = async (api: Client) =>
  (await read(api, `/v1/opt-outs?phoneNumber=${PERSON.slice(2)}`)).optOuts;
const expectBlocked = async (api: Client) =>
  expect(await api.reaches(await api.send(), 'failed')).toMatchObject({ errorCode: 'opted_out' });

it('refuses a request that names nobody, or a tenant that is not inactive', async () => {
  const { tenantId } = await gateway.tenant({ sandbox: false });
  await gateway.admin.post('/v1/erasures', {}).expect(400);
  await gateway.admin.post('/v1/erasures', { tenantId }).expect(409);
  await gateway.admin.delete(`/v1/tenants/${tenantId}`).expect(200);
  // A slip in the number must not turn into the erasure of the whole tenant.
  for (const slip of [{ phone: PERSON }, { phoneNumber: '' }, { phoneNumber: null }]) {
    await gateway.admin.post('/v1/erasures', { tenantId, ...slip }).expect(400);
  }
});

it("erases a person in the caller's reach alone, and their opt-out goes on working", async () => {
  const [parent, stranger] = await Promise.all([gateway.tenant(), gateway.tenant()]);
  const child = await gateway.tenant({ parentId: parent.tenantId });
  const stops = await Promise.all(
    [parent, child, stranger].map(({ api }) => playInbound(api, PERSON, 'STOP')),
  );
  const manager = (await gateway.admin.createKey({ appId: parent.appId, scopes: ['tenant:manage'] })).api;

  expect(await erase(manager, { phoneNumber: PERSON })).toMatchObject({
    tenantId: parent.tenantId,
    erasedMessages: 2,
  });
  expect(await Promise.all(stops.map((id) => messageOf(gateway.admin, id)))).toMatchObject([
    { from: ERASED, to: TEXT.from, body: '', redacted: true },
    { from: ERASED, body: '' },
    { from: PERSON, body: 'STOP' },
  ]);
  expect(await optOutsOf(stranger.api)).toMatchObject([{ phoneNumber: PERSON }]);

  await Promise.all([expectBlocked(parent.api), expectBlocked(child.api)]);
  await parent.api.post('/v1/opt-outs', { phoneNumber: PERSON }).expect(409);
  await playInbound(parent.api, PERSON, 'STOP');
  expect(await optOutsOf(parent.api)).toMatchObject([{ phoneNumber: ERASED }]);

  await playInbound(parent.api, PERSON, 'START');
  await child.api.delete(`/v1/opt-outs/${(await optOutsOf(child.api))[0].optOutId}`).expect(200);
  await Promise.all([parent, child].map(async ({ api }) => api.reaches(await api.send(), 'delivered')));
});

it('erases an inactive tenant without its sub-tenants, whom the STOP to a lent number still binds', async () => {
  const { api, tenantId, carrierId } = await gateway.tenant();
  const child = await gateway.tenant({ parentId: tenantId });
  await api.post('/v1/webhook-endpoints', { url: receiver.url, events: ['sms_inbound'] }).expect(201);
  const ofChild = await child.api.send({ to: '+15551230009' });
  const { batchId } = (
    await api
      .post('/v1/sms/bulk', { ...TEXT, to: [PERSON], reference: 'spring', sendAt: inAnHour() })
      .expect(202)
  ).body;
  const stop = await playInbound(api, PERSON, 'STOP');
  await api.post('/v1/opt-outs', { phoneNumber: '+15551230008', note: 'Ann asked' }).expect(201);
  await Promise.all([attemptedDelivery(api, stop), child.api.reaches(ofChild, 'delivered')]);

  await gateway.admin.delete(`/v1/tenants/${tenantId}`).expect(200);
  expect(await erase(gateway.admin, { tenantId })).toMatchObject({ kind: 'tenant', erasedMessages: 2 });
  const lists = ['sms/messages', 'sms/batches', 'opt-outs', 'audit'].map((list) =>
    read(gateway.admin, `/v1/${list}?tenantId=${tenantId}`),
  );
  const shown = JSON.stringify([await Promise.all(lists), await attemptedDelivery(gateway.admin, stop)]);
  expect(shown).not.toMatch(/\+1555123|STOP|Hello|spring|Ann/);
  expect((await read(gateway.admin, `/v1/sms/batches/${batchId}`)).counts).toMatchObject({
    waiting: 0,
    canceled: 1,
  });
  expect(await messageOf(gateway.admin, ofChild)).toMatchObject({ body: TEXT.body, to: '+15551230009' });

  await gateway.admin.put(`/v1/tenants/${tenantId}`, { status: 'active' }).expect(200);
  await gateway.admin.put(`/v1/carriers/${carrierId}`, { numbers: [TEXT.from] }).expect(200);
  await expectBlocked(api);
  await gateway.admin
    .post(`/v1/carriers/${carrierId}/loans`, { number: TEXT.from, tenantId: child.tenantId })
    .expect(201);
  await expectBlocked(child.api);
});
