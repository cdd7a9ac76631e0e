import { type Client, eventually, Receiver, TEXT, useSharedGateway } from '../../harness/index.js';
import { signIn } from '../../harness/people.js';
import { TwilioSimulator } from '../../simulators/twilio-simulator.js';

const gateway = useSharedGateway();
const receiver = new Receiver();
beforeAll(() => receiver.start());
afterAll(() => receiver.stop());

const NOTHING = { outbound: 0, delivered: 0, failed: 0, inbound: 0, deliveryRate: null };
const REJECTED = { to: '+15551230001' };

async function overview(api: Client, query = '') {
  return (await api.get(`/v1/overview${query}`).expect(200)).body;
}

/** Creates a tenant whose only carrier is down, so that its messages wait. */
async function stalledTenant() {
  const twilio = await new TwilioSimulator().start();
  const tenant = await gateway.tenant({ sandbox: false });
  const { carrierId } = await gateway.carrier(tenant.tenantId, { type: 'twilio', config: twilio.config });
  await twilio.stop();
  return { ...tenant, carrierId };
}

describe('the overview', () => {
  it.concurrent('of a new tenant has a week of empty days', async () => {
    const { api } = await gateway.tenant({ sandbox: false });
    expect(await overview(api)).toEqual({
      days: Array(7).fill({ day: expect.stringMatching(/^\d{4}-\d\d-\d\d$/), ...NOTHING }),
      totals: NOTHING,
      topErrors: [],
      hasDelivered: false,
      queue: { waiting: 0, scheduled: 0, isCapped: false, oldestWaitingSeconds: null, oldestMessageId: null },
      carriers: { total: 0, failingCount: 0, worst: [], hasCarrierAbove: false },
      webhooks: { due: 0, oldestDueSeconds: 0, failingCount: 0, failing: [] },
    });
  });

  it.concurrent('counts each message once, and lists the commonest errors with an example', async () => {
    const { api } = await gateway.tenant();
    await api.reaches(await api.send(), 'delivered');
    await api.reaches(await api.send({ to: '+15551230002' }), 'failed');
    await api.reaches(await api.send(REJECTED), 'failed');
    const { messageId, error, errorCode } = await api.reaches(await api.send(REJECTED), 'failed');
    await api.post('/v1/sandbox/inbound', { from: TEXT.to, to: TEXT.from, body: 'Hi' }).expect(202);

    expect(await overview(api)).toMatchObject({
      totals: { outbound: 4, delivered: 1, failed: 3, inbound: 1, deliveryRate: 0.25 },
      topErrors: [
        { errorCode, error, messageId, messages: 2 },
        { errorCode: 'undelivered', messages: 1 },
      ],
      hasDelivered: true,
    });
  });

  it.concurrent('keeps to the days asked for, and remembers a delivery before them', async () => {
    const { api, tenantId } = await gateway.tenant();
    await api.reaches(await api.send(), 'delivered');
    const [{ day }] = await gateway.query(
      'UPDATE usage_counts SET day = day - 10 WHERE tenant_id = $1 RETURNING day::text',
      [tenantId],
    );
    expect(await overview(api)).toMatchObject({ totals: NOTHING, hasDelivered: true });
    const { days } = await overview(api, '?days=30');
    expect(days).toHaveLength(30);
    expect(days.filter(({ outbound }: typeof NOTHING) => outbound > 0)).toEqual([
      { ...NOTHING, day, outbound: 1, delivered: 1, deliveryRate: 1 },
    ]);
    await api.get('/v1/overview?days=91').expect(400, { error: 'days must be a whole number from 1 to 90' });
  });

  it.concurrent('shows what waits, and the failing carrier first', async () => {
    const { api, tenantId, carrierId } = await stalledTenant();
    const oldest = await api.send();
    await api.send();
    await api.send({ sendAt: new Date(Date.now() + 3_600_000) });
    await gateway.carrier(tenantId, { type: 'sandbox', isActive: false });
    await gateway.updateWaiting(`SET created_at = now() - interval '10 min' WHERE id = $1`, [oldest]);

    await eventually(async () => expect((await overview(api)).carriers.failingCount).toBe(1));
    const { queue, carriers, totals } = await overview(api);
    expect(queue).toMatchObject({ waiting: 2, scheduled: 1, isCapped: false, oldestMessageId: oldest });
    expect(queue.oldestWaitingSeconds).toBeGreaterThanOrEqual(600);
    expect(carriers.worst).toMatchObject([
      { carrierId, lastError: expect.any(String) },
      { health: 'disabled' },
    ]);
    expect(totals).toEqual(NOTHING);
  });

  it.concurrent('stops counting a long queue, and says so', async () => {
    const { api, tenantId, carrierId } = await gateway.tenant();
    await gateway.query(
      `INSERT INTO messages (id, tenant_id, direction, status, sender, recipient, body, segments, lane, send_at, due_at)
       SELECT 'msg_' || lpad(n::text, 12, '0'), $1, 'outbound', 'scheduled', $3, $3, 'Hi', 1, $2, $4, $4
       FROM generate_series(1, 10050) AS n`,
      [tenantId, carrierId, TEXT.to, new Date(Date.now() + 3_600_000)],
    );
    await gateway.updateWaiting('SET priority = 1 WHERE tenant_id = $1', [tenantId]);
    expect((await overview(api)).queue).toMatchObject({ waiting: 0, scheduled: 10_000, isCapped: true });
  });

  it.concurrent('shows a failing endpoint to its app and to a viewer, and not to a sibling app', async () => {
    receiver.respond = (response) => response.writeHead(500).end();
    const { api, tenantId } = await gateway.tenant();
    const endpoint = { url: receiver.url, events: ['sms_status'] };
    const { endpointId } = (await api.post('/v1/webhook-endpoints', endpoint).expect(201)).body;
    await api.send();

    for (const reader of [api, (await signIn(gateway, { role: 'viewer', tenantId })).api]) {
      await eventually(async () =>
        expect((await overview(reader)).webhooks).toMatchObject({
          failingCount: 1,
          failing: [{ endpointId }],
        }),
      );
    }
    expect((await overview((await gateway.app(tenantId)).api)).webhooks.failing).toEqual([]);
  });

  it.concurrent("stays within the caller's reach", async () => {
    const parent = await gateway.tenant();
    const [child, stranger] = [await gateway.tenant({ parentId: parent.tenantId }), await stalledTenant()];
    const owner = (await signIn(gateway, { role: 'owner', tenantId: parent.tenantId })).api;
    const [own, below] = [await parent.api.send(REJECTED), await child.api.send(REJECTED)];
    await Promise.all([owner.reaches(own, 'failed'), owner.reaches(below, 'failed'), stranger.api.send()]);

    const alone = (messageId: string) => ({
      topErrors: [{ messages: 1, messageId }],
      queue: { waiting: 0 },
      carriers: { total: 1 },
    });
    expect(await overview(parent.api)).toMatchObject(alone(own));
    expect(await overview(owner, `?tenantId=${child.tenantId}`)).toMatchObject(alone(below));
    expect(await overview(owner)).toMatchObject({ totals: { failed: 2 }, carriers: { total: 2 } });
    expect((await overview(gateway.admin)).queue.waiting).toBeGreaterThanOrEqual(1);
    await owner.get(`/v1/overview?tenantId=${stranger.tenantId}`).expect(404, { error: 'Tenant not found' });
  });

  it.concurrent('needs sms:read, and leaves out what other scopes guard', async () => {
    const { api } = await gateway.tenant();
    const body = await overview((await api.createKey({ scopes: ['sms:read'] })).api);
    expect([body.carriers, body.webhooks]).toEqual([undefined, undefined]);
    await (await api.createKey({ scopes: ['sms:send'] })).api.get('/v1/overview').expect(403);
  });
});
