/** History by time: partitions are made ahead, a missing one refuses nothing, and retention drops them whole. */
import { eventually, TEXT, type TestTenant, useGateway } from '../../harness/index.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';

const gateway = useGateway({ MESSAGE_RETENTION: '7d', WEBHOOK_RETENTION: '7d' }, 'api');
const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString();

let smsc: SmscSimulator;
let tenant: TestTenant;

beforeAll(async () => {
  smsc = await SmscSimulator.start();
  tenant = await gateway.tenant({ sandbox: false });
  await gateway.carrier(tenant.tenantId, { type: 'smpp', config: smsc.config });
});
afterAll(() => smsc.stop());

const partitionsOf = async (table: string): Promise<string[]> =>
  (
    await gateway.query(
      'SELECT inhrelid::regclass::text AS name FROM pg_inherits WHERE inhparent = $1::regclass ORDER BY 1',
      [table],
    )
  ).map(({ name }) => name);

const partitionOf = async (id: string) =>
  (await gateway.query('SELECT tableoid::regclass::text AS name FROM messages WHERE id = $1', [id]))[0]?.name;

function addPartition(table: string, name: string, fromDaysAgo: number, untilDaysAgo: number) {
  return gateway.query(
    `CREATE TABLE ${name} (LIKE ${table}_default INCLUDING ALL);
     ALTER TABLE ${table} ATTACH PARTITION ${name} FOR VALUES FROM ('${daysAgo(fromDaysAgo)}') TO ('${daysAgo(untilDaysAgo)}')`,
  );
}

const age = (id: string, days: number) =>
  gateway.updateWaiting('SET created_at = $2, updated_at = $2 WHERE id = $1', [id, daysAgo(days)]);

const sendOnce = async (key: string) =>
  (await tenant.api.post('/v1/sms/send', TEXT).set('Idempotency-Key', key).expect(202)).body.messageId;

it('an API process alone makes the partitions of today and of the next two days', async () => {
  for (const table of ['messages', 'webhook_log']) {
    expect(await partitionsOf(table)).toEqual([
      `${table}_default`,
      ...Array(3).fill(expect.stringContaining('_until_')),
    ]);
  }
  const id = await tenant.api.send();
  expect(await partitionOf(id)).toContain('messages_until_');
  await tenant.api.post(`/v1/sms/messages/${id}/cancel`).expect(200);
});

describe('once every partition has been dropped, and old ones hold messages', () => {
  const ids: Record<string, string> = {};

  beforeAll(async () => {
    await gateway.query(`DROP TABLE ${(await partitionsOf('messages')).slice(1).join()}`);
    await addPartition('messages', 'messages_expired', 10, 9);
    await addPartition('messages', 'messages_expiring', 7.6, 6.7);
    await addPartition('webhook_log', 'webhook_log_expired', 10, 9);

    ids.stray = await sendOnce('stray');
    ids.queued = await sendOnce('queued');
    ids.scheduled = await tenant.api.send({ body: 'Scheduled', sendAt: new Date(Date.now() + 3_600_000) });
    for (const name of ['expired', 'expiring']) {
      ids[name] = await tenant.api.send({ body: name });
      await tenant.api.post(`/v1/sms/messages/${ids[name]}/cancel`).expect(200);
    }
    for (const name of ['scheduled', 'expired']) await age(ids[name], 9.5);
    await age(ids.expiring, 7.5);
    await age(ids.queued, 7.5);
    await gateway.query(
      `INSERT INTO webhook_log (id, endpoint_id, event, payload, status, due_at, created_at)
       VALUES ('done', 'whe', 'test', '{}', 'succeeded', NULL, $1), ('retrying', 'whe', 'test', '{}', 'pending', 'infinity', $1)`,
      [daysAgo(9.5)],
    );
    expect(await partitionOf(ids.stray)).toBe('messages_default');

    smsc.answer = () => ({ receipt: null });
    await gateway.spawn('worker');
    await eventually(async () => {
      expect(await partitionsOf('messages')).not.toContain('messages_expired');
      expect(await partitionsOf('webhook_log')).not.toContain('webhook_log_expired');
    });
  });

  it('the next process to start makes new partitions, after the message that had none', async () => {
    expect(
      (await partitionsOf('messages')).filter((name) => name.includes('_until_')).length,
    ).toBeGreaterThanOrEqual(2);
    expect(await partitionOf(ids.stray)).toBe('messages_default');
  });

  it('retention drops a whole partition but for what still waits, and leaves one that has only partly expired', async () => {
    await tenant.api.get(`/v1/sms/status/${ids.expired}`).expect(404);
    await tenant.api.reaches(ids.expiring, 'canceled');
    await tenant.api.reaches(ids.scheduled, 'scheduled');
    expect(await gateway.query('SELECT id FROM webhook_log')).toEqual([{ id: 'retrying' }]);
  });

  it('messages in every partition are sent, get their late receipts, and are listed in order', async () => {
    await gateway.updateWaiting('SET due_at = now() WHERE id = $1', [ids.scheduled]);
    const waiting = [ids.stray, ids.queued, ids.scheduled];
    for (const id of waiting) {
      await smsc.sendReceipt((await tenant.api.reaches(id, 'sent')).rcMessageId, 'DELIVRD');
      await tenant.api.reaches(id, 'delivered');
    }
    const { messages } = (await tenant.api.get('/v1/sms/messages?status=delivered').expect(200)).body;
    expect(messages.map(({ messageId }) => messageId)).toEqual(waiting);
    expect(smsc.submits).toHaveLength(3);
  });

  it('an idempotency key holds whichever partition has its message', async () => {
    expect([await sendOnce('stray'), await sendOnce('queued')]).toEqual([ids.stray, ids.queued]);
  });

  it('the queue is empty once all are sent', () =>
    eventually(async () =>
      expect(await gateway.query('SELECT FROM message_slices WHERE due_at <= now()')).toEqual([]),
    ));
});
