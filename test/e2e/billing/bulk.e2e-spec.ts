import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import writeExcelFile from 'write-excel-file/node';
import { avoidMidnight, eventually, type TestTenant, TEXT, useSharedGateway } from '../../harness/index.js';
import { batchReaches, messageCount, numbers, sendFile, sendList } from './bulk-helpers.js';
import { balanceOf, inAnHour, ledgerOf, prepaidTenant, PRICE } from './prepaid.js';

const gateway = useSharedGateway();

/** This tenant makes only requests that must store nothing, which is checked after each test. */
let idle: TestTenant;
beforeAll(async () => {
  idle = await gateway.tenant();
});
afterEach(async () => expect(await messageCount(idle.api)).toBe(0));

describe('a bulk send', () => {
  it('skips its invalid and duplicate rows, and reports them by row number', async () => {
    const { api } = await gateway.tenant();
    const to = [TEXT.to, '+1555', '+1 (555) 123-4567', '+15551230001', null, '+15551230002'];
    const { body } = await sendList(api, to, { reference: 'spring' }).expect(202);
    expect(body).toMatchObject({ accepted: 3, segments: 3, cost: null });
    expect(body.rejected).toEqual([
      { row: 2, to: '+1555', error: expect.stringMatching(/E\.164/) },
      { row: 3, to: to[2], error: expect.stringMatching(/^Duplicate of row 1/) },
      { row: 5, to: '', error: 'The phone number is missing' },
    ]);

    const counts = { waiting: 0, sent: 0, delivered: 1, failed: 2, canceled: 0 };
    const batch = await batchReaches(api, body.batchId, { status: 'completed', counts });
    expect(batch).toMatchObject({ accepted: 3, rejected: 3, reference: 'spring' });
    expect((await api.get('/v1/sms/batches').expect(200)).body.batches).toEqual([batch]);
    expect((await api.get(`/v1/sms/messages?batchId=${body.batchId}`)).body.total).toBe(3);
  });

  it('fills placeholders in any letter case, from a file or from objects', async () => {
    const { api } = await gateway.tenant();
    const fields = { body: 'Hi {{NAME}}, order {{order}}', defaultCountry: 'us' };
    const file = iconv.encode('Orders\r\nName;Mobile;Order\r\nZoë;(202) 555-0123;7\r\n', 'windows-1252');
    await sendFile(api, file, fields).expect(202);
    await sendList(api, [{ to: '202.555.0123', name: 'Zoë', Order: 7 }], fields).expect(202);
    const text = { to: '+12025550123', body: 'Hi Zoë, order 7' };
    expect((await api.get('/v1/sms/messages')).body.messages).toMatchObject([text, text]);
  });

  it('is previewed by a dry run, with its segments and cost, and nothing is stored', async () => {
    const { api } = await prepaidTenant(gateway, 1);
    const body = 'a'.repeat(161);
    const reply = await sendList(api, ['+447911123456', ...numbers(12)], { body, dryRun: true }).expect(200);
    expect(reply.body).toEqual({
      batchId: null,
      accepted: 12,
      rejected: [{ row: 1, to: '+447911123456', error: 'No price is set for this destination' }],
      segments: 24,
      cost: 24 * PRICE,
      currency: 'USD',
      preview: numbers(10).map((to) => expect.objectContaining({ to, body })),
    });
    expect([await messageCount(api), await balanceOf(api)]).toEqual([0, PRICE]);
  });

  it('may be an Excel workbook, whatever its Content-Type', async () => {
    const { api } = await gateway.tenant();
    const file = await writeExcelFile([['Orders'], [], ['Name', 'Mobile'], ['Zoë', 2025550123]]).toBuffer();
    await sendFile(api, file, { body: 'Hi {{name}}', defaultCountry: 'US' }).expect(202);
    expect((await api.get('/v1/sms/messages')).body.messages).toMatchObject([
      { to: '+12025550123', body: 'Hi Zoë' },
    ]);
  });

  it('shows in a dry run the rows that would fail, and in its batch why they did', async () => {
    const { api, tenantId } = await gateway.tenant({ sandbox: false });
    await gateway.carrier(tenantId, { type: 'sandbox', prefixes: ['+1'] });
    await api.post('/v1/opt-outs', { phoneNumber: TEXT.to }).expect(201);
    const to = [TEXT.to, '+447911123456', '+447911123457', '+12025550123'];
    expect((await sendList(api, to, { dryRun: true }).expect(200)).body).toMatchObject({
      accepted: 1,
      segments: 1,
      rejected: [
        { row: 1, code: 'opted_out' },
        { row: 2, code: 'no_carrier' },
        { row: 3, code: 'no_carrier' },
      ],
      preview: [{ to: '+12025550123' }],
    });
    await sendList(api, to, { rejectFailing: true }).expect(202, /"accepted":1,/);
    const { batchId } = (await sendList(api, to).expect(202)).body;
    await batchReaches(api, batchId, {
      failures: [
        { errorCode: 'no_carrier', count: 2 },
        { errorCode: 'opted_out', error: 'The recipient has opted out', count: 1 },
      ],
    });
  });

  it('is never sent when a dry run was meant', async () => {
    const json = { from: TEXT.from, body: 'Hi', to: [TEXT.to] };
    await idle.api.post('/v1/sms/bulk?dryRun=true', json).expect(200);
    await idle.api.post('/v1/sms/bulk?dryRun=false', { ...json, dryRun: true }).expect(200);
    await idle.api.post('/v1/sms/bulk', { ...json, dry_run: true }).expect(400, /dry_run/);
    await sendFile(idle.api, TEXT.to, { body: 'Hi', dryRun: '' }).expect(200);
    await sendFile(idle.api, TEXT.to, { body: 'Hi', dryrun: 'true' }).expect(400, /dryrun/);
    await sendFile(idle.api, TEXT.to, { body: 'Hi', dryRun: 'yes' }).expect(400, /dryRun/);
  });

  it('may have unencoded plus signs in its query, any Content-Type, and gzip compression', async () => {
    const query = `from=${TEXT.from}&body=Hi&sendAt=2040-01-31T09:00:00+01:00&dryRun=1`;
    await idle.api
      .post(`/v1/sms/bulk?${query}`)
      .set({ 'Content-Type': 'application/vnd.ms-excel', 'Content-Encoding': 'gzip' })
      .send(gzipSync(TEXT.to))
      .expect(200, /"accepted":1,/);
  });

  it('is stored once for a repeated Idempotency-Key', async () => {
    const { api } = await prepaidTenant(gateway, 1200);
    const send = (count: number) =>
      sendList(api, ['bad', ...numbers(count)], { sendAt }).set('Idempotency-Key', 'a');
    const sendAt = inAnHour();
    const replies = await Promise.all([1, 2, 3].map(() => send(1200).expect(202)));
    await send(1200).expect(202, replies[0].body);
    await send(2).expect(409);
    expect(new Set(replies.map(({ text }) => text)).size).toBe(1);
    expect([await messageCount(api), await balanceOf(api)]).toEqual([1200, 0]);
  });

  it.each([3, 1001])(
    'of %i messages is refused whole when the balance or a cap is one short',
    async (count) => {
      const { api } = await prepaidTenant(gateway, count - 1);
      await sendList(api, numbers(count)).expect(402);
      const unmetered = await gateway.tenant();
      await avoidMidnight();
      const capped = await unmetered.api.createKey({ dailyCap: count - 1 });
      await sendList(capped.api, numbers(count)).expect(429, /daily cap/);
      expect([await messageCount(api), await messageCount(unmetered.api)]).toEqual([0, 0]);
      await sendList(capped.api, numbers(count - 1), { sendAt: inAnHour() }).expect(202);
      await capped.api.post('/v1/sms/send', TEXT).expect(429);
    },
  );
});

describe('a bulk request is refused, with the reason,', () => {
  it.each([
    [{ to: [] }, /to must be a list/],
    [{ to: TEXT.to }, /to must be a list/],
    [{ from: undefined }, /from is required/],
    [{ from: 'Shop' }, /E\.164/],
    [{ from: [1] }, /from must be/],
    [{ body: undefined }, /body is required/],
    [{ body: 'Hi {{name}}' }, /{{name}} matches no column/],
    [{ body: 'Hi {{name}' }, /mistyped placeholder.*{{name}/],
    [{ defaultCountry: 'UK' }, /defaultCountry must be/],
    [{ sendAt: '2040-01-31T09:00:00' }, /sendAt must be a time with a time zone/],
    [{ expiresAt: '2020-01-31T09:00:00Z' }, /expiresAt/],
    [{ to: [[[[[[[[[]]]]]]]]] }, /nested too deeply/],
  ])('for %j', (fields, cause) => sendList(idle.api, [TEXT.to], fields).expect(400, cause));

  it.each([
    ['text/csv', 'PK\x03\x04', /\.xlsx/],
    ['text/csv', '', /empty/],
    ['text/csv', 'phone,mobile\n+12025550123,+12025550124', /More than one column.*phoneColumn/],
    ['text/plain', '{"to":[]}', /application\/json/],
    ['application/json', '{"to":', /Invalid JSON/],
    ['multipart/form-data; boundary=x', '--x', /not a form/],
  ])('for %s %j', (type, file, cause) =>
    sendFile(idle.api, file, { body: 'Hi' }).type(type).expect(400, cause),
  );

  it('for the 100,001st recipient', async () => {
    await sendList(idle.api, numbers(100_001)).expect(413, /100,000/);
  });

  it('for more than 20 MB, before any of it is sent', async () => {
    const headers = { authorization: `Bearer ${idle.apiKey}`, 'content-length': 20 * 2 ** 20 + 1 };
    const call = request(`${gateway.url}/v1/sms/bulk`, { method: 'POST', headers });
    const answer = await new Promise((resolve, reject) => {
      call.on('error', reject).flushHeaders();
      call.on('response', (reply) => reply.once('data', (text) => resolve(`${reply.statusCode} ${text}`)));
    });
    call.destroy();
    expect(answer).toMatch(/^413 .*20 MB/);
  });

  it('for more than 20 MB once it is unpacked', async () => {
    const file = gzipSync(Buffer.alloc(21 * 2 ** 20, 'a'));
    await sendFile(idle.api, file).set('Content-Encoding', 'gzip').expect(413, /20 MB/);
  });
});

describe('a batch', () => {
  it('can be scheduled and canceled, and is refunded once', async () => {
    const { api } = await prepaidTenant(gateway, 600);
    const { batchId } = (await sendList(api, numbers(600), { sendAt: inAnHour() }).expect(202)).body;
    await batchReaches(api, batchId, { status: 'scheduled', counts: { waiting: 600 } });
    expect(await ledgerOf(api)).toMatchObject([{ batchId, messages: 600, amount: -600 * PRICE }, {}]);

    const replies = await Promise.all(
      [1, 2].map(() => api.post(`/v1/sms/batches/${batchId}/cancel`).expect(200)),
    );
    for (const { body } of replies) {
      expect(body).toMatchObject({ status: 'canceled', counts: { waiting: 0, canceled: 600 } });
    }
    expect(await balanceOf(api)).toBe(600 * PRICE);
    // Its slices would otherwise stay in the queue, and be searched, until the time that it was scheduled for.
    expect(await gateway.query('SELECT FROM message_slices WHERE batch_id = $1', [batchId])).toEqual([]);
  });

  it('cannot be canceled once it has been sent', async () => {
    const { api } = await gateway.tenant();
    const { batchId } = (await sendList(api, [TEXT.to]).expect(202)).body;
    await batchReaches(api, batchId, { status: 'completed' });
    await api.post(`/v1/sms/batches/${batchId}/cancel`).expect(409);
  });

  it('is hidden from other tenants, and canceled only by its own app with sms:bulk', async () => {
    const { api, tenantId } = await gateway.tenant();
    const { batchId } = (await sendList(api, [TEXT.to], { sendAt: inAnHour() }).expect(202)).body;
    const path = `/v1/sms/batches/${batchId}`;
    await idle.api.get(path).expect(404);
    await idle.api.post(`${path}/cancel`).expect(404);
    await sendList(idle.api, [TEXT.to], { tenantId }).expect(404);
    expect((await idle.api.get('/v1/sms/batches').expect(200)).body.total).toBe(0);

    await (await gateway.app(tenantId)).api.post(`${path}/cancel`).expect(404);
    const single = await api.createKey({ scopes: ['sms:send'] });
    await single.api.post(`${path}/cancel`).expect(403);
    await sendList(single.api, [TEXT.to]).expect(403);
  });

  it("goes after its own tenant's and a neighbour's single messages, and stops when canceled", async () => {
    const owner = await prepaidTenant(gateway, 2001, { sandbox: false });
    const neighbour = await gateway.tenant({ parentId: owner.tenantId, sandbox: false });
    await gateway.admin.post(`/v1/tenants/${owner.tenantId}/top-ups`, { amount: PRICE }).expect(201);
    const lent = '+15550002222';
    const slow = { type: 'sandbox', segmentsPerSecond: 10, numbers: [TEXT.from, lent] };
    const { carrierId } = await gateway.carrier(owner.tenantId, slow);
    const loan = { number: lent, tenantId: neighbour.tenantId };
    await gateway.admin.post(`/v1/carriers/${carrierId}/loans`, loan).expect(201);
    const { batchId } = (await sendList(owner.api, numbers(2000)).expect(202)).body;
    const counts = async () => (await owner.api.get(`/v1/sms/batches/${batchId}`)).body.counts;
    await eventually(async () => expect((await counts()).delivered).toBeGreaterThan(0));

    await neighbour.api.reaches(await neighbour.api.send({ from: lent }), 'delivered');
    await owner.api.reaches(await owner.api.send(), 'delivered');
    expect((await counts()).waiting).toBeGreaterThan(1000);

    await owner.api.post(`/v1/sms/batches/${batchId}/cancel`).expect(200);
    const ended = await batchReaches(owner.api, batchId, { counts: { waiting: 0, sent: 0 } });
    expect(ended.counts.delivered + ended.counts.canceled).toBe(2000);
    expect(ended.counts.canceled).toBeGreaterThan(1000);
    expect(await balanceOf(owner.api)).toBe(ended.counts.canceled * PRICE);
  });
});
