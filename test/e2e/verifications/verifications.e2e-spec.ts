import { avoidMidnight, type Client, eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { balanceOf, prepaidTenant, PRICE } from '../billing/prepaid.js';
import { erase, ERASED, read } from '../forgetting/forgetting-helpers.js';
import { check, otherThan, start, startInSandbox, tally } from './code-helpers.js';

const OTHER_NUMBER = '+15557654321';

const gateway = useSharedGateway();
const rowsOf = (tenantId: string) =>
  gateway.query('SELECT * FROM verifications WHERE tenant_id = $1 ORDER BY created_at', [tenantId]);
const expire = (id: string) =>
  gateway.query(`UPDATE verifications SET expires_at = now() - interval '1 second' WHERE id = $1`, [id]);

describe('a verification', () => {
  it('sends six digits that live ten minutes, and approves them once', async () => {
    const { api, tenantId } = await gateway.tenant();
    const { verificationId, status, expiresAt, message, code } = await startInSandbox(api);
    expect(status).toBe('pending');
    expect(message).toMatchObject({
      body: expect.stringMatching(/^Your verification code is: \d{6}$/),
      expiresAt,
    });
    expect((Date.parse(expiresAt) - Date.parse(message.createdAt)) / 60_000).toBeCloseTo(10, 0);

    await check(api, otherThan(code)).expect(200, { verificationId, status: 'pending' });
    await check(api, code, { verificationId }).expect(200, { verificationId, status: 'approved' });
    await check(api, code, { verificationId }).expect(404);
    await check(api, code).expect(404);
    expect(await rowsOf(tenantId)).toMatchObject([{ status: 'approved', sealed_code: null }]);
    expect((await start(api).expect(201)).body.verificationId).not.toBe(verificationId);
  });

  it("takes a template and a length, and sends from the carrier's number if no sender is named", async () => {
    const { api, tenantId } = await gateway.tenant({ sandbox: false });
    await start(api, { from: undefined }).expect(400).expect('X-Error-Code', 'no_sender');
    await gateway.carrier(tenantId, { type: 'sandbox', numbers: ['+15550002222'] });
    const template = 'Код {{code}}\n@example.com #{{code}}';
    const { message, code } = await startInSandbox(api, { from: undefined, template, codeLength: 10 });
    expect(code).toHaveLength(10);
    expect(message).toMatchObject({ from: '+15550002222', body: `Код ${code}\n@example.com #${code}` });
  });

  it('repeats its code under the same id, five times at most', async () => {
    const { api } = await gateway.tenant();
    const { verificationId, expiresAt, code, messageId } = await startInSandbox(api);
    const again = await startInSandbox(api, { to: '+1 (555) 123-4567', codeLength: 8, ttlSeconds: 3600 });
    expect(again).toMatchObject({ verificationId, expiresAt, code });
    expect(again.messageId).not.toBe(messageId);
    for (let sends = 3; sends <= 5; sends++) await start(api).expect(201);
    const refused = await start(api).expect(429).expect('X-Error-Code', 'too_many_sends');
    expect(Number(refused.headers['retry-after'])).toBeGreaterThan(500);
    await check(api, code).expect(200, { verificationId, status: 'approved' });
  });

  it('is blocked by five wrong codes until it expires, and neither a resend nor a new start lifts that', async () => {
    const { api, tenantId } = await gateway.tenant();
    const { verificationId, code } = await startInSandbox(api);
    for (let tries = 1; tries <= 5; tries++) {
      if (tries === 4) await start(api).expect(201);
      await check(api, otherThan(code)).expect(200, { verificationId, status: 'pending' });
    }
    await check(api, code).expect(429).expect('X-Error-Code', 'too_many_checks');
    await start(api).expect(429).expect('X-Error-Code', 'too_many_checks');
    expect(await rowsOf(tenantId)).toMatchObject([{ sealed_code: null }]);

    await expire(verificationId);
    await check(api, code).expect(404);
    await check(api, (await startInSandbox(api)).code).expect(200, /approved/);
  });

  it('refuses its code once that has expired, and then wipes it', async () => {
    const { api, tenantId } = await gateway.tenant();
    const { verificationId, code } = await startInSandbox(api);
    await expire(verificationId);
    await check(api, code, { verificationId }).expect(404);
    await eventually(async () =>
      expect(await rowsOf(tenantId)).toMatchObject([{ status: 'expired', sealed_code: null }]),
    );
  });

  it('belongs to its app', async () => {
    const { api, tenantId, appId } = await gateway.tenant();
    const { verificationId, code } = await startInSandbox(api);
    const [sibling, stranger] = await Promise.all([gateway.app(tenantId), gateway.tenant()]);
    for (const other of [sibling.api, stranger.api]) {
      await check(other, code).expect(404);
      await check(other, code, { verificationId }).expect(404);
      await check(other, code, { verificationId, appId }).expect(404);
      expect((await start(other).expect(201)).body.verificationId).not.toBe(verificationId);
    }
    await check(api, code, { verificationId, to: OTHER_NUMBER }).expect(404);
    await check(gateway.admin, code, { to: TEXT.to, appId }).expect(200, {
      verificationId,
      status: 'approved',
    });
  });

  it('is not left behind by a message that is refused, which uses up no resend either', async () => {
    const { api, tenantId } = await prepaidTenant(gateway, 1);
    await start(api, { template: `${'a'.repeat(155)}{{code}}` }).expect(402);
    expect(await rowsOf(tenantId)).toEqual([]);
    const { message } = await startInSandbox(api, { template: `${'a'.repeat(154)}{{code}}` });
    expect(message).toMatchObject({ segments: 1, cost: PRICE });
    await start(api).expect(402);
    expect((await rowsOf(tenantId)).map(({ sends }) => sends.length)).toEqual([1]);
    expect(await balanceOf(api)).toBe(0);
  });

  it('names the field at fault', async () => {
    const { api } = await gateway.tenant();
    const faults = [
      { to: '12' },
      { template: 'No code here' },
      { template: '{{code}}'.repeat(126) },
      { codeLength: 3 },
      { codeLength: 11 },
      { ttlSeconds: 0 },
      { ttlSeconds: 86_401 },
    ];
    for (const fault of faults)
      expect((await start(api, fault).expect(400)).body.error).toMatch(`${Object.keys(fault)[0]} must be`);
    await start(api, { customCode: '1234' }).expect(400, { error: 'Unknown field: customCode' });
    await check(api, '123456', {}).expect(400, { error: 'verificationId or to is required' });
  });

  it('is counted as sent and as entered, also after its recipient is erased', async () => {
    await avoidMidnight();
    const { api, tenantId } = await gateway.tenant();
    expect(await read(api, '/v1/verifications/stats')).toEqual({
      sent: 0,
      messages: 0,
      entered: 0,
      entryRate: null,
    });
    await check(api, (await startInSandbox(api)).code).expect(200);
    const pending = await startInSandbox(api);
    await startInSandbox(api);
    const neighbour = await startInSandbox(api, { to: OTHER_NUMBER });
    await gateway.query(`UPDATE verifications SET created_at = now() - interval '2 days' WHERE id = $1`, [
      neighbour.verificationId,
    ]);

    await erase(gateway.admin, { tenantId, phoneNumber: TEXT.to });
    expect(await rowsOf(tenantId)).toMatchObject([
      { recipient: OTHER_NUMBER, status: 'pending' },
      { recipient: ERASED, status: 'approved' },
      { recipient: ERASED, status: 'canceled', sealed_code: null },
    ]);
    await check(api, pending.code, { verificationId: pending.verificationId }).expect(404);
    const today = { sent: 2, messages: 3, entered: 1, entryRate: 0.5 };
    expect(await read(api, '/v1/verifications/stats?days=1')).toEqual(today);
    expect(await read(gateway.admin, `/v1/verifications/stats?tenantId=${tenantId}`)).toMatchObject({
      sent: 3,
    });
  });
});

describe('requests that race on two nodes', () => {
  let second: { url: string };
  beforeAll(async () => void (second = await gateway.spawn('api')));

  const race = (api: Client, call: (node: Client) => ReturnType<typeof start>) =>
    Promise.all(Array.from({ length: 16 }, (_, index) => call(index % 2 ? api.at(second) : api)));

  it('start one verification, and send one code five times', async () => {
    const { api } = await gateway.tenant();
    const replies = await race(api, (node) => start(node));
    expect(tally(replies.map(({ status }) => status))).toEqual({ 201: 5, 429: 11 });
    const started = replies.filter(({ ok }) => ok).map(({ body }) => body);
    expect(new Set(started.map(({ verificationId }) => verificationId)).size).toBe(1);
    const messages = await Promise.all(started.map(({ messageId }) => api.reaches(messageId, 'delivered')));
    expect(new Set(messages.map(({ body }) => body)).size).toBe(1);
    expect((await read(api, '/v1/sms/messages')).total).toBe(5);
  });

  it('get five wrong tries between them', async () => {
    const { api } = await gateway.tenant();
    const { code } = await startInSandbox(api);
    const replies = await race(api, (node) => check(node, otherThan(code)));
    expect(tally(replies.map(({ status }) => status))).toEqual({ 200: 5, 429: 11 });
  });

  it('approve once', async () => {
    const { api } = await gateway.tenant();
    const { code } = await startInSandbox(api);
    const replies = await race(api, (node) => check(node, code));
    expect(tally(replies.map(({ status, body }) => body.status ?? status))).toEqual({ approved: 1, 404: 15 });
  });
});
