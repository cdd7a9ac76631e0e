import pg from 'pg';
import { type Client, eventually, TEXT, useGateway } from '../../harness/index.js';
import { balanceOf, inAnHour, ledgerOf, prepaidTenant, PRICE } from './prepaid.js';

const gateway = useGateway();

const REJECTED = '+15551230001';
const UNDELIVERED = '+15551230002';

const read = async (api: Client, path: string) => (await api.get(path).expect(200)).body;
const sum = (entries: { amount: number }[]) => entries.reduce((total, { amount }) => total + amount, 0);

describe('a balance', () => {
  it('does not exist for a new tenant, whose messages cost nothing', async () => {
    const { api, tenantId } = await gateway.tenant();
    expect(await read(api, '/v1/balance')).toEqual({
      tenantId,
      prepaid: false,
      payerId: null,
      balance: null,
      currency: 'USD',
    });
    expect(await api.reaches(await api.send(), 'delivered')).toMatchObject({ cost: null });
    await gateway.admin.post(`/v1/tenants/${tenantId}/top-ups`, { amount: 5 }).expect(409);
  });

  it('is charged per segment at the price of the longest prefix, and refuses a destination with no price', async () => {
    const { api, tenantId } = await prepaidTenant(gateway, 10);
    const prices = [
      { prefix: '+1', perSegment: PRICE },
      { prefix: '+1876', perSegment: 3 * PRICE },
    ];
    await gateway.admin.put(`/v1/tenants/${tenantId}/prices`, { prices }).expect(200);
    expect(await read(api, '/v1/prices')).toEqual({ prices, currency: 'USD' });

    const messageId = await api.send({ to: '+18765550123', body: 'a'.repeat(161) });
    await api
      .post('/v1/sms/send', { ...TEXT, to: '+447911123456' })
      .expect(402, { error: 'No price is set for this destination' });
    await api
      .post('/v1/sms/send', { ...TEXT, body: 'a'.repeat(700) })
      .expect(402, { error: 'The balance is too low' });

    expect(await balanceOf(api)).toBe(4 * PRICE);
    expect(await ledgerOf(api)).toMatchObject([
      { type: 'charge', amount: -6 * PRICE, messageId },
      { type: 'top_up', amount: 10 * PRICE },
    ]);
  });

  it('is refunded once for a message that never reached a carrier, and for no other', async () => {
    const { api } = await prepaidTenant(gateway, 10);
    const [rejected, undelivered, canceled] = [
      await api.send({ to: REJECTED }),
      await api.send({ to: UNDELIVERED }),
      await api.send({ sendAt: inAnHour() }),
    ];
    await Promise.all([1, 2, 3].map(() => api.post(`/v1/sms/messages/${canceled}/cancel`).expect(200)));
    expect(await api.reaches(rejected, 'failed')).toMatchObject({ cost: 0 });
    expect(await api.reaches(undelivered, 'failed')).toMatchObject({ cost: PRICE });

    const { entries } = await read(api, '/v1/ledger?type=refund');
    expect(entries.map(({ messageId }) => messageId).sort()).toEqual([rejected, canceled].sort());
    expect(await balanceOf(api)).toBe(9 * PRICE);
  });

  it('is charged and topped up once for a repeated Idempotency-Key', async () => {
    const { api, tenantId } = await prepaidTenant(gateway, 1);
    const topUp = (amount: number) =>
      gateway.admin.post(`/v1/tenants/${tenantId}/top-ups`, { amount }).set('Idempotency-Key', 'a');
    await Promise.all(
      [1, 2, 3].map(() => api.post('/v1/sms/send', TEXT).set('Idempotency-Key', 'a').expect(202)),
    );
    await Promise.all([1, 2, 3].map(() => topUp(7).expect(201)));
    await topUp(8).expect(409);
    expect(await balanceOf(api)).toBe(7);
  });

  it('can be corrected, but not to below zero', async () => {
    const { api, tenantId } = await prepaidTenant(gateway, 1);
    await gateway.admin.post(`/v1/tenants/${tenantId}/top-ups`, { amount: -PRICE - 1 }).expect(409);
    await gateway.admin.post(`/v1/tenants/${tenantId}/top-ups`, { amount: -PRICE, note: 'Typo' }).expect(201);
    expect((await ledgerOf(api))[0]).toMatchObject({ type: 'adjustment', note: 'Typo' });
    expect(await balanceOf(api)).toBe(0);
  });

  it('is set only by an admin with tenant:manage', async () => {
    const { tenantId, appId } = await prepaidTenant(gateway, 1);
    const manager = await gateway.admin.createKey({ appId, scopes: ['tenant:manage'] });
    const narrowAdmin = await gateway.admin.createKey({ scopes: ['balance:read'] });
    for (const { api } of [manager, narrowAdmin]) {
      await api.put(`/v1/tenants/${tenantId}/billing`, { prepaid: false }).expect(403);
      await api.put(`/v1/tenants/${tenantId}/prices`, { prices: [] }).expect(403);
      await api.post(`/v1/tenants/${tenantId}/top-ups`, { amount: 1 }).expect(403);
    }
  });

  it.each([
    [[{ prefix: '1', perSegment: 1 }], /prices\.0\.prefix must be a \+/],
    [[{ prefix: '+1', perSegment: 0.0079 }], /perSegment must be a whole number/],
    [[1, 2].map((perSegment) => ({ prefix: '+1', perSegment })), /\+1 twice/],
    [[null], /list of at most/],
  ])('refuses the prices %j', async (prices, cause) => {
    const { tenantId } = await read(gateway.admin, '/v1/balance');
    const { body } = await gateway.admin.put(`/v1/tenants/${tenantId}/prices`, { prices }).expect(400);
    expect(body.error).toMatch(cause);
  });

  it('pays for a sub-tenant, and neither learns of the other beyond its reach', async () => {
    const parent = await prepaidTenant(gateway, 5);
    const child = await gateway.tenant({ parentId: parent.tenantId });
    const messageId = await child.api.send();

    expect(await balanceOf(parent.api)).toBe(4 * PRICE);
    expect(await read(child.api, '/v1/balance')).toMatchObject({
      prepaid: true,
      payerId: null,
      balance: null,
    });
    expect(await ledgerOf(child.api)).toEqual([]);
    for (const path of ['balance', 'ledger', 'prices', 'usage', 'usage/export', 'delivery-reports']) {
      await child.api.get(`/v1/${path}?tenantId=${parent.tenantId}`).expect(404);
    }
    expect((await ledgerOf(parent.api))[0]).toMatchObject({
      amount: -PRICE,
      tenantId: null,
      messageId: null,
    });
    const { entries } = await read(gateway.admin, `/v1/ledger?tenantId=${parent.tenantId}`);
    expect(entries[0]).toMatchObject({ tenantId: child.tenantId, messageId });
  });

  it("stalls neither a refund nor another tenant's send while it is locked", async () => {
    const [locked, other] = [await prepaidTenant(gateway, 5), await prepaidTenant(gateway, 5)];
    const scheduled = await locked.api.send({ sendAt: inAnHour() });
    const holder = new pg.Client({ connectionString: gateway.env.DATABASE_URL });
    await holder.connect();
    let stalled;
    try {
      await holder.query('SELECT pg_advisory_lock(hashtextextended($1, 0))', [`balance:${locked.tenantId}`]);
      stalled = Promise.all([1, 2, 3].map(() => locked.api.send()));
      await eventually(async () => {
        const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`;
        expect(await gateway.query(waiting)).toHaveLength(1);
      });
      await other.api.reaches(await other.api.send(), 'delivered');
      await locked.api.post(`/v1/sms/messages/${scheduled}/cancel`).expect(200);
    } finally {
      await holder.end();
    }
    await stalled;
    expect(await balanceOf(locked.api)).toBe(2 * PRICE);
  });
});

describe('usage', () => {
  it('counts each message once, under the status that it has now', async () => {
    const { api, tenantId, appId, keyId, carrierId } = await prepaidTenant(gateway, 10);
    await api.reaches(await api.send({ body: 'a'.repeat(161) }), 'delivered');
    await api.reaches(await api.send({ to: REJECTED }), 'failed');
    await api.reaches(await api.send({ to: UNDELIVERED }), 'failed');
    await api.send({ sendAt: inAnHour() });
    await api.post('/v1/sandbox/inbound', { from: TEXT.to, to: TEXT.from, body: 'Hi' }).expect(202);

    expect(await read(api, '/v1/usage?groupBy=status')).toMatchObject({
      usage: [
        { status: 'delivered', messages: 1, segments: 2, cost: 2 * PRICE },
        { status: 'failed', messages: 2, segments: 2, cost: PRICE },
        { status: 'received', messages: 1, segments: 1, cost: 0 },
        { status: 'scheduled', messages: 1, segments: 1, cost: PRICE },
      ],
      totals: { messages: 5, segments: 6, cost: 10 * PRICE - (await balanceOf(api)) },
    });
    const day = (await read(api, '/v1/sms/messages?status=delivered')).messages[0].createdAt.slice(0, 10);
    const delivered = 'groupBy=day,tenant,app,key,carrier&status=delivered';
    expect((await read(api, `/v1/usage?${delivered}`)).usage).toEqual([
      { day, tenantId, appId, keyId, carrierId, messages: 1, segments: 2, cost: 2 * PRICE },
    ]);
    expect(
      (await api.get(`/v1/usage/export?${delivered}&startDate=2025-01-01&endDate=${day}`).expect(200)).text,
    ).toBe(
      '\ufeffday,tenantId,appId,keyId,carrierId,messages,segments,cost,' +
        'amount,currency,startDate,endDate,tenantName,appName,keyName,carrierName\r\n' +
        `${day},${tenantId},${appId},${keyId},${carrierId},1,2,2000,` +
        `0.002,USD,2025-01-01,${day},Test tenant,Test app,Primary,Test carrier\r\n`,
    );
    expect((await read(api, '/v1/usage?endDate=2020-01-01')).usage).toEqual([]);
    await api.get('/v1/usage?groupBy=body').expect(400);
  });

  it("shows a sub-tenant's spend beside its payer's, and hides the carrier from a tenant that borrows a number", async () => {
    const parent = await prepaidTenant(gateway, 10, { sandbox: false });
    const child = await gateway.tenant({ parentId: parent.tenantId, sandbox: false });
    const { carrierId } = await gateway.carrier(parent.tenantId, { type: 'sandbox', numbers: [TEXT.from] });
    await gateway.admin
      .post(`/v1/carriers/${carrierId}/loans`, { number: TEXT.from, tenantId: child.tenantId })
      .expect(201);
    await child.api.reaches(await child.api.send(), 'delivered');

    const usage = `/v1/usage?tenantId=${parent.tenantId}`;
    const spend = { messages: 1, segments: 1, cost: PRICE };
    expect(await read(gateway.admin, usage)).toMatchObject({ totals: { cost: 0 }, subTenants: spend });
    expect(await read(gateway.admin, `${usage}&includeSubTenants=true`)).toMatchObject({ totals: spend });
    expect(await read(parent.api, `${usage}&includeSubTenants=true`)).toMatchObject({ totals: { cost: 0 } });
    expect((await child.api.get('/v1/usage/export?groupBy=carrier').expect(200)).text).toMatch(
      /,USD,[\d-]+,[\d-]+,\r\n$/,
    );
  });

  it('shows delivery reports to a key with only dlr:read, without the message bodies', async () => {
    const { api } = await gateway.tenant();
    const failed = await api.reaches(await api.send({ to: UNDELIVERED, body: 'Private' }), 'failed');
    await api.send({ sendAt: inAnHour() });
    const reader = await api.createKey({ scopes: ['dlr:read'] });

    const { body, text } = await reader.api.get('/v1/delivery-reports').expect(200);
    expect(body).toMatchObject({
      total: 1,
      reports: [{ messageId: failed.messageId, status: 'failed', error: failed.error }],
    });
    expect(text).not.toContain('Private');
    await reader.api.get('/v1/usage').expect(403);
  });
});

describe('under concurrent sends through two processes', () => {
  let second;
  beforeAll(async () => {
    second = await gateway.spawn('start');
  });

  it('a balance is never overdrawn', async () => {
    const { api, tenantId } = await prepaidTenant(gateway, 25);
    const child = await gateway.tenant({ parentId: tenantId });
    const senders = [api, api.at(second), child.api, child.api.at(second)];
    const replies = await Promise.all(
      Array.from({ length: 80 }, (_, index) => senders[index % 4].post('/v1/sms/send', TEXT)),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([
      ...Array(25).fill(202),
      ...Array(55).fill(402),
    ]);
    expect(await balanceOf(api)).toBe(0);
  });

  it('the ledger sums to the balance after failures and a kill -9', async () => {
    const { api, tenantId } = await prepaidTenant(gateway, 1000);
    const accepted: string[] = [];
    const keepSending = async (client: Client, lane: number) => {
      for (let index = 0; index < 15; index++) {
        const to = [TEXT.to, REJECTED, UNDELIVERED][(lane + index) % 3];
        const reply = await client.post('/v1/sms/send', { ...TEXT, to }).catch(() => undefined);
        if (reply?.status === 202 && accepted.push(reply.body.messageId) === 100) void second.stop('SIGKILL');
      }
    };
    await Promise.all(
      Array.from({ length: 16 }, (_, lane) => keepSending(lane % 2 ? api : api.at(second), lane)),
    );
    await second.exited;

    const texts = await eventually(async () => {
      // This ends the dead worker's leases (its claims on messages), so that the test need not wait for them to expire.
      await gateway.query(
        `UPDATE messages SET leased_until = now() WHERE id IN (
           SELECT id FROM messages WHERE tenant_id = $1 AND leased_until IS NOT NULL FOR UPDATE SKIP LOCKED)`,
        [tenantId],
      );
      const rows = await gateway.query('SELECT id, lane, may_have_left FROM messages WHERE tenant_id = $1', [
        tenantId,
      ]);
      expect(rows.filter(({ lane }) => lane !== null)).toEqual([]);
      return rows;
    }, 50_000);

    const entries = await ledgerOf(api);
    const idsOf = (type: string) =>
      entries.flatMap((entry) => (entry.type === type ? entry.messageId : [])).sort();
    const neverLeft = texts.filter((text) => !text.may_have_left).map(({ id }) => id);
    expect(neverLeft.length).toBeGreaterThan(0);
    expect(idsOf('charge')).toEqual(texts.map(({ id }) => id).sort());
    expect(idsOf('charge')).toEqual(expect.arrayContaining(accepted));
    expect(idsOf('refund')).toEqual(neverLeft.sort());
    expect(await balanceOf(api)).toBe(sum(entries));
    expect((await read(api, '/v1/usage')).totals).toMatchObject({
      messages: texts.length,
      cost: 1000 * PRICE - sum(entries),
    });
  });
});
