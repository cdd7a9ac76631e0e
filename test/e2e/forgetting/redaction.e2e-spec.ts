import { type Client, eventually, Receiver, TEXT, useSharedGateway } from '../../harness/index.js';
import { inAnHour } from '../billing/prepaid.js';
import { simulateInbound } from '../webhooks/webhook-helpers.js';
import { attemptedDelivery, messageOf, openTransaction, playInbound, read } from './forgetting-helpers.js';

const gateway = useSharedGateway();
const receiver = new Receiver();
beforeAll(() => receiver.start());
afterAll(() => receiver.stop());

const redact = (api: Client, messageId: string) => api.post(`/v1/sms/messages/${messageId}/redact`);
const untilRedacted = (api: Client, messageId: string) =>
  eventually(async () => expect(await messageOf(api, messageId)).toMatchObject({ body: '', redacted: true }));

/** Creates a tenant whose endpoint for inbound messages fails, and echoes what it was sent. */
async function tenantWithFailingEndpoint() {
  const tenant = await gateway.tenant();
  receiver.respond = (response, { raw }) => response.writeHead(500).end(raw);
  await tenant.api.post('/v1/webhook-endpoints', { url: receiver.url, events: ['sms_inbound'] }).expect(201);
  return tenant;
}

describe('redacting a message', () => {
  it("is refused to an app's key that may not read the inbound message", async () => {
    const { api } = await gateway.tenant();
    const messageId = await simulateInbound(api);
    await redact((await api.createKey({ scopes: ['sms:send'] })).api, messageId).expect(404);
    await redact(api, messageId).expect(200);
  });

  it('blanks only the body of a finished one, once, and refuses one that waits or is of another app', async () => {
    const { api, tenantId } = await gateway.tenant();
    const delivered = await api.reaches(await api.send({ userId: 'agent-42' }), 'delivered');
    const { messageId } = delivered;
    await redact((await gateway.app(tenantId)).api, messageId).expect(404);
    await redact(api, await api.send({ sendAt: inAnHour() })).expect(409);

    for (let count = 0; count < 2; count++)
      await redact(api, messageId).expect(200, { messageId, status: 'delivered', body: '', redacted: true });
    expect(await messageOf(api, messageId)).toEqual({ ...delivered, body: '', redacted: true });
    expect((await read(gateway.admin, `/v1/audit?targetId=${messageId}`)).entries).toMatchObject([
      { action: 'message.redact' },
    ]);
  });

  it("blanks a pending webhook's payload and the receiver's echo", async () => {
    const { api } = await tenantWithFailingEndpoint();
    const messageId = await playInbound(api, TEXT.to, 'My password is swordfish');
    const { deliveryId, attemptLog } = await attemptedDelivery(api, messageId);
    expect(attemptLog[0].responseBody).toContain('swordfish');

    await redact(api, messageId).expect(200);
    await api
      .post(`/v1/webhook-deliveries/${deliveryId}/replay`)
      .expect((reply) => expect(reply.ok).toBe(true));
    await eventually(() =>
      expect(receiver.requests.at(-1)?.body).toMatchObject({
        messageId,
        from: TEXT.to,
        body: '',
        redacted: true,
      }),
    );
    expect(JSON.stringify(await attemptedDelivery(api, messageId))).not.toContain('swordfish');
  });

  it("blanks a batch's body with the last of its messages", async () => {
    const { api } = await gateway.tenant();
    const { batchId } = (
      await api.post('/v1/sms/bulk', { ...TEXT, to: [TEXT.to, '+15551234568'] }).expect(202)
    ).body;
    const bodies = [];
    for (const { messageId } of (await read(api, `/v1/sms/messages?batchId=${batchId}`)).messages) {
      await api.reaches(messageId, 'delivered');
      await redact(api, messageId).expect(200);
      bodies.push((await read(api, `/v1/sms/batches/${batchId}`)).body);
    }
    expect(bodies).toEqual([TEXT.body, '']);
  });
});

describe('redactAfterSeconds', () => {
  const setDelay = async (tenantId: string, redactAfterSeconds: number | null) =>
    expect(
      (await gateway.admin.put(`/v1/tenants/${tenantId}`, { redactAfterSeconds }).expect(200)).body,
    ).toMatchObject({ redactAfterSeconds });

  it('counts from when a message finished, covers old ones, and waits for a pending webhook', async () => {
    const { api, tenantId } = await tenantWithFailingEndpoint();
    const child = await gateway.tenant({ parentId: tenantId });
    const [old, lately, ofChild] = [await api.send(), await api.send(), await child.api.send()];
    const [held, heldTooLong] = [
      await playInbound(api, TEXT.to, 'Hi'),
      await playInbound(api, TEXT.to, 'Hi'),
    ];
    await Promise.all([
      api.reaches(old, 'delivered'),
      api.reaches(lately, 'delivered'),
      child.api.reaches(ofChild, 'delivered'),
    ]);
    const age = (ids: string[], minutes: number, columns = ['created_at', 'updated_at', 'sent_at']) =>
      gateway.query(
        `UPDATE messages SET ${columns.map((name) => `${name} = ${name} - $2 * interval '1 minute'`).join()} WHERE id = ANY ($1)`,
        [ids, minutes],
      );
    await age([old, ofChild, held], 20);
    await age([heldTooLong], 80);
    await age([lately], 20, ['created_at']);

    await setDelay(tenantId, 600);
    await Promise.all([untilRedacted(api, old), untilRedacted(api, heldTooLong)]);
    const kept = await Promise.all([lately, held, ofChild].map((id) => messageOf(gateway.admin, id)));
    expect(kept.map(({ redacted }) => redacted)).toEqual([false, false, false]);

    await setDelay(tenantId, 0);
    await untilRedacted(api, lately);
    await setDelay(tenantId, null);
  });

  it('covers a message that finishes long after it was accepted, and a bulk request that commits late', async () => {
    const { api, tenantId, appId } = await gateway.tenant();
    const scheduled = await api.send({ sendAt: inAnHour() });
    await setDelay(tenantId, 0);
    await untilRedacted(api, await api.send());

    // The bulk request stores its messages, and then waits for this row until the transaction is rolled back.
    const rollBack = await openTransaction(
      gateway,
      `INSERT INTO idempotency_keys (id, request_hash, reply) VALUES ($1, '', '{}')`,
      [`${appId}:late`],
    );
    const bulk = Promise.resolve(
      api
        .post('/v1/sms/bulk', { ...TEXT, to: [TEXT.to] })
        .set('Idempotency-Key', 'late')
        .expect(202),
    );
    const blocked = `SELECT FROM pg_stat_activity WHERE wait_event = 'transactionid' AND query LIKE '%INTO idempotency_keys%'`;
    await eventually(async () => expect(await gateway.query(blocked)).not.toEqual([]));
    const newer = await api.send();
    await api.post(`/v1/sms/messages/${scheduled}/cancel`).expect(200);
    await untilRedacted(api, scheduled);
    await rollBack();

    const [late] = (await read(api, `/v1/sms/messages?batchId=${(await bulk).body.batchId}`)).messages;
    await Promise.all([untilRedacted(api, late.messageId), untilRedacted(api, newer)]);
    await setDelay(tenantId, null);
  });
});
