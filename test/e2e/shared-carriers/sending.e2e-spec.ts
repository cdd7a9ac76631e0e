import { eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { signIn } from '../../harness/people.js';
import { twilioError } from '../../simulators/twilio-simulator.js';
import { numbers, sendList } from '../billing/bulk-helpers.js';
import { balanceOf, inAnHour } from '../billing/prepaid.js';
import { erase, read } from '../forgetting/forgetting-helpers.js';
import { OTHER, outcomesOf, useFamilies } from './family.js';

const gateway = useSharedGateway();
const { addCarrier, addTenant, family, sandboxFamily } = useFamilies(gateway);

const addSandbox = ({ tenantId }, fields: object = {}) =>
  addCarrier(tenantId, { type: 'sandbox', ...fields });

describe('who may send through a shared carrier', () => {
  it.concurrent('is nobody else until it is shared, which is audited', async () => {
    const { shop, carrierId, change, path, read: readCarrier } = await sandboxFamily({ shared: undefined });
    expect([(await readCarrier()).shared, await shop.outcome()]).toEqual([false, 'no_carrier']);
    await gateway.admin.put(path, { shared: 'yes' }).expect(400, /shared/);
    await gateway.admin.put(path, { shared: null }).expect(400, /shared/);

    expect((await change({ shared: true })).body.shared).toBe(true);
    expect((await read(gateway.admin, `/v1/audit?targetId=${carrierId}`)).entries[0]).toMatchObject({
      action: 'carrier.update',
      details: { shared: true },
    });
    await change({ name: 'Renamed' });
    expect(await shop.outcome()).toBe(carrierId);
  });

  it.concurrent('is every tenant below its owner, and none above, beside or elsewhere', async () => {
    const [parent, stranger] = [await addTenant(), await addTenant()];
    const [owner, sibling] = [await addTenant(parent.tenantId), await addTenant(parent.tenantId)];
    const { carrierId } = await addSandbox(owner, { shared: true, numbers: [TEXT.from] });
    const child = await addTenant(owner.tenantId);
    const grandchild = await addTenant(child.tenantId);

    expect(await outcomesOf([owner, child, grandchild])).toEqual(Array(3).fill(carrierId));
    expect(await outcomesOf([parent, sibling, stranger])).toEqual(Array(3).fill('no_carrier'));
    expect(await child.outcome({ from: OTHER })).toBe('no_carrier');
  });

  it.concurrent('leaves a lent number to its borrower, who has the shared numbers too', async () => {
    const { shop, clinic, carrierId, lend } = await sandboxFamily({ numbers: [TEXT.from, OTHER] });
    await lend(OTHER, shop).expect(201);
    expect(await outcomesOf([shop, clinic])).toEqual([carrierId, carrierId]);
    expect(await outcomesOf([shop, clinic], { from: OTHER })).toEqual([carrierId, 'no_carrier']);

    await lend(TEXT.from, shop).expect(201);
    expect(await outcomesOf([shop, clinic], { from: '+15550003333' })).toEqual(['no_carrier', 'no_carrier']);
  });

  it.concurrent(
    'with no numbers, takes any sender but one that a tenant above has lent to another',
    async () => {
      const { owner, shop, clinic, carrierId } = await sandboxFamily();
      const lending = await addSandbox(owner, { numbers: [OTHER] });
      await lending.lend(OTHER, shop).expect(201);
      const shopsOwn = await addSandbox(shop, { numbers: [TEXT.from] });
      await shopsOwn.lend(TEXT.from, await addTenant(shop.tenantId)).expect(201);

      expect(await outcomesOf([shop, clinic], { from: OTHER })).toEqual([lending.carrierId, 'no_carrier']);
      expect(await clinic.outcome()).toBe(carrierId);
    },
  );

  it.concurrent.each([
    ['unshared', ({ change }) => change({ shared: false })],
    ['disabled', ({ change }) => change({ isActive: false })],
    ['lent to another', ({ lend, clinic }) => lend(TEXT.from, clinic).expect(201)],
  ])('no longer includes a queued message once the number is %s', async (_, withdraw) => {
    const made = await sandboxFamily({ numbers: [TEXT.from] });
    const id = await made.shop.api.send({ sendAt: inAnHour() });
    await withdraw(made);
    await gateway.updateWaiting('SET due_at = now() WHERE id = $1', [id]);
    expect((await made.shop.api.reaches(id, 'failed')).errorCode).toBe('no_carrier');
  });
});

describe('choosing among own and shared carriers', () => {
  it.concurrent('prefers the better match, then the nearest owner, whatever the priority', async () => {
    const { owner, shop } = await sandboxFamily({ priority: 1 });
    const uk = await addSandbox(owner, { shared: true, prefixes: ['+44'], priority: 900 });
    const near = await addSandbox(shop, { shared: true, priority: 500 });
    const branch = await addTenant(shop.tenantId);
    expect(await outcomesOf([shop, branch])).toEqual([near.carrierId, near.carrierId]);
    expect(await shop.outcome({ to: '+447700900123' })).toBe(uk.carrierId);
  });

  it.concurrent.each([
    ['its own carrier to a shared one', 'shop', 'owner'],
    ['a shared carrier to its own', 'owner', 'shop'],
  ])("moves a sub-tenant's backlog from %s while the first rests", async (_, first, second) => {
    const owner = await addTenant();
    const tenants = { owner, shop: await addTenant(owner.tenantId) };
    const resting = await addSandbox(tenants[first], { shared: first === 'owner' });
    await gateway.query(`UPDATE carriers SET resting_until = now() + interval '1 hour' WHERE id = $1`, [
      resting.carrierId,
    ]);
    const id = await tenants.shop.api.send({ sendAt: inAnHour() });
    const other = await addSandbox(tenants[second], { shared: second === 'owner' });
    await gateway.updateWaiting('SET due_at = now() WHERE id = $1', [id]);
    expect((await tenants.shop.api.reaches(id, 'delivered')).carrierId).toBe(other.carrierId);
  });
});

describe('sub-tenants on one carrier', () => {
  it.concurrent("do not wait for each other's campaigns", async () => {
    const { shop, clinic, twilio, path } = await family({ segmentsPerSecond: 20 });
    // The carrier answers nothing until both have queued, so the order does not depend on how fast anything runs.
    let open;
    const opened = new Promise((resolve) => (open = resolve));
    twilio.beforeReply = () => opened;
    await sendList(shop.api, numbers(1000)).expect(202);
    await eventually(() => expect(twilio.messages).not.toEqual([]));
    const id = await clinic.api.send();
    open();

    await clinic.api.reaches(id, 'sent');
    // One second's worth of the campaign was leased before it, and it is in the next.
    expect(twilio.messages.findIndex(({ to }) => to === TEXT.to)).toBeLessThan(60);
    await gateway.admin.delete(path).expect(200);
  });

  it.concurrent('each pay their own price, and see their own usage', async () => {
    const { owner, shop, clinic, carrierId } = await sandboxFamily();
    for (const [{ tenantId }, perSegment] of [
      [owner, 100],
      [shop, 700],
      [clinic, 900],
    ] as const) {
      const path = `/v1/tenants/${tenantId}`;
      await gateway.admin.put(`${path}/billing`, { prepaid: true }).expect(200);
      await gateway.admin.put(`${path}/prices`, { prices: [{ prefix: '+1', perSegment }] }).expect(200);
      await gateway.admin.post(`${path}/top-ups`, { amount: 10_000 }).expect(201);
    }
    await outcomesOf([shop, shop, clinic]);

    expect(await Promise.all([owner, shop, clinic].map(({ api }) => balanceOf(api)))).toEqual([
      10_000, 8600, 9100,
    ]);
    expect(
      (await read(clinic.api, `/v1/usage?groupBy=tenant,carrier&carrierId=${carrierId}`)).usage,
    ).toMatchObject([{ tenantId: clinic.tenantId, carrierId, messages: 1, cost: 900 }]);
    expect(await read(gateway.admin, `/v1/usage?tenantId=${owner.tenantId}`)).toMatchObject({
      totals: { messages: 0 },
      subTenants: { messages: 3, cost: 2300 },
    });
  });
});

describe('what a sub-tenant sees', () => {
  it.concurrent('is the numbers that it may send from, on our routes and on those of Twilio', async () => {
    const { owner, shop, clinic, carrierId, lend, change } = await family();
    await lend(OTHER, shop).expect(201);
    const listed = async ({ api }) => (await read(api, '/v1/numbers')).numbers;
    const hasCarrierAbove = async ({ api }) => (await read(api, '/v1/overview')).carriers.hasCarrierAbove;
    const shared = {
      number: TEXT.from,
      shared: true,
      tenantId: null,
      carrierId: null,
      carrierName: null,
      lentAt: null,
    };
    expect(await listed(clinic)).toEqual([shared]);
    expect(await listed(shop)).toMatchObject([
      shared,
      { number: OTHER, shared: false, tenantId: shop.tenantId },
    ]);
    expect(await listed(owner)).toMatchObject([
      { shared: true, carrierId },
      { shared: false, carrierId },
    ]);
    expect([await hasCarrierAbove(clinic), await hasCarrierAbove(owner)]).toEqual([true, false]);

    const { twilioAccountSid: sid, twilioAuthToken } = await clinic.api.createKey({ twilio: true });
    const atTwilio = gateway.as().get(`/2010-04-01/Accounts/${sid}/IncomingPhoneNumbers.json`);
    expect((await atTwilio.auth(sid, twilioAuthToken).expect(200)).body.incoming_phone_numbers).toMatchObject(
      [{ phone_number: TEXT.from }],
    );
    const { body } = await clinic.api.post('/v1/verifications', { to: TEXT.to }).expect(201);
    expect((await clinic.api.reaches(body.messageId, 'sent')).from).toBe(TEXT.from);

    await change({ shared: false });
    expect([await listed(clinic), await hasCarrierAbove(clinic)]).toEqual([[], false]);
  });

  it.concurrent('is no carrier to read, test, change, lend or delete', async () => {
    const { shop, path } = await family();
    const { tenantId } = await addTenant(shop.tenantId);
    const { api } = await signIn(gateway, { role: 'owner', tenantId: shop.tenantId });
    await api.get(path).expect(404);
    await api.post(`${path}/test`).expect(404);
    await api.put(path, { shared: false }).expect(404);
    await api.post(`${path}/loans`, { number: OTHER, tenantId }).expect(404, /Carrier not found/);
    await api.delete(path).expect(404);
    expect((await read(api, '/v1/carriers')).carriers).toEqual([]);
  });

  it.concurrent("has nothing of the carrier's config or of a sibling, whatever goes wrong", async () => {
    const made = await family({ name: 'Wholesale', onUnknownOutcome: 'fail' });
    const { shop, clinic, twilio, carrierId, callbackUrl, reply } = made;
    const patient = '+15557770000';
    const { messageId: clinicsMessage } = await clinic.sendUntil('sent', { to: patient, body: 'Biopsy' });
    await reply('STOP', { from: patient });

    const words = `Account ${twilio.accountSid} cannot call ${callbackUrl}`;
    twilio.fail(
      'send',
      twilioError(400, 21611, words),
      twilioError(403, 20005, words),
      twilioError(400, 21606, words),
    );
    const failures = [await shop.sendUntil('failed')];
    twilio.fail('send', twilioError(500, 20500, words));
    failures.push(await shop.sendUntil('failed'));
    twilio.fail('send', twilioError(400, 21614, 'Not a mobile number'));
    failures.push(await shop.sendUntil('failed'));
    expect(failures).toMatchObject([
      { errorCode: '21606' },
      { errorCode: 'unknown_outcome' },
      { errorCode: '21614', error: expect.stringContaining('Not a mobile number') },
    ]);
    expect((await made.read()).lastError).toContain(twilio.accountSid);

    const paths = [
      ...failures.map(({ messageId }) => `/v1/sms/messages/${messageId}/timeline`),
      `/v1/sms/messages?carrierId=${carrierId}`,
      '/v1/sms/messages/export',
      '/v1/delivery-reports',
      '/v1/usage/export?groupBy=tenant,carrier',
      '/v1/overview',
      '/v1/numbers',
      '/v1/opt-outs',
    ];
    const secrets = [
      twilio.accountSid,
      '127.0.0.1',
      'Wholesale',
      clinic.tenantId,
      clinicsMessage,
      patient,
      'Biopsy',
    ];
    for (const path of paths) {
      const { text } = await shop.api.get(path).expect(200);
      expect([path, secrets.filter((secret) => text.includes(secret))]).toEqual([path, []]);
    }
  });

  it.concurrent("lets its erasure reach the carrier's last error, which it was not shown", async () => {
    const { shop, twilio, read: readCarrier } = await family({ onUnknownOutcome: 'fail' });
    twilio.fail('send', twilioError(500, 20500, `Failed for ${TEXT.to}`));
    await shop.sendUntil('failed');
    await erase(gateway.admin, { tenantId: shop.tenantId, phoneNumber: TEXT.to });
    expect((await readCarrier()).lastError).toContain('Failed for [erased]');
  });
});
