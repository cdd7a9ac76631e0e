/**
 * Upgrades a database that version 0.1.0 (commit 777ae4a) left with work in flight. It reads the result through
 * the routes, so it holds however messages and deliveries are stored.
 *
 * That version's `postern api` and `postern worker` were driven through the API, with simulated SMPP and Twilio carriers
 * and a receiver for two webhook endpoints. The worker was killed with SIGKILL while the SMSC left one submit unanswered,
 * another waited for its retry, one webhook hung and another had been put off with a 503. The API then accepted more
 * messages, a batch and an inbound message, and was killed too.
 *
 * `released/0.1.0-in-flight.backup.jsonl` is that version's `postern backup` of the result, gunzipped. The `.replies.json`
 * beside it holds what its `postern api` then answered, by path, with the ids and credentials that this test needs.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Webhook } from 'standardwebhooks';
import { type Client, eventually, Receiver } from '../harness/index.js';
import { SmscSimulator } from '../simulators/smsc-simulator.js';
import { TwilioSimulator } from '../simulators/twilio-simulator.js';
import { clientOf, InstallFolder } from './install-folder.js';

const SECRET_KEY = 'the key of the backup of version 0.1.0';
const ADMIN_KEY = 'sgw_00000000000000000000000000000010';
const SEGMENT_PRICE = 7900;
const MESSAGES = '/v1/sms/messages?limit=100';
const DELIVERIES = '/v1/webhook-deliveries?limit=100';

const readReleased = (ending: string) =>
  readFileSync(join(__dirname, `released/0.1.0-in-flight.${ending}`), 'utf8');
const released = JSON.parse(readReleased('replies.json'));
const { carrierIds, messageIds: ids, replies, webhookSecrets } = released;
const oldMessages = replies[MESSAGES].messages;
const oldDeliveries = replies[DELIVERIES].deliveries.map(
  ({ deliveryId }) => replies[`/v1/webhook-deliveries/${deliveryId}`],
);

const twilio = new TwilioSimulator(`AC${'0'.repeat(32)}`, '0'.repeat(32));
const receiver = new Receiver();
let smsc: SmscSimulator;
let install: InstallFolder;
let admin: Client;
let api: Client;

const read = async (path: string) => (await api.get(path).expect(200)).body;
const sumOf = (rows, field: string) => rows.reduce((sum, row) => sum + row[field], 0);
const valuesOf = (rows, field: string) => rows.map((row) => row[field]);
const requestsFor = ({ deliveryId }) =>
  receiver.requests.filter(({ headers }) => headers['webhook-id'] === deliveryId);

/**
 * The gateway forgets idempotency keys and carriers' message ids with age, and the backup only grows older, so their rows
 * are made recent. That is done in the file, whose tables stay as they were released.
 */
function withRecentRows(backup: string) {
  return backup.replace(/^\{"table":"(idempotency_keys|message_parts)".*/gm, (line) =>
    line.replace(/\d{4}-\d\d-\d\d [\d:.]+\+00/g, new Date().toISOString()),
  );
}

/** Waits for the status, checks that the old timeline is kept, and returns the steps since, without the webhooks. */
async function stepsUntil(messageId: string, status: string) {
  await api.reaches(messageId, status);
  const before = replies[`/v1/sms/messages/${messageId}/timeline`].timeline;
  const timeline = await api.timeline(messageId);
  expect(timeline.slice(0, before.length)).toMatchObject(before);
  return timeline.slice(before.length).filter(({ type }) => type !== 'webhook');
}

/** Waits for one more attempt at an old delivery, and checks what the receiver got. */
async function expectSentOnceMore(delivery) {
  const { deliveryId, endpointId, attempts, attemptLog, payload } = delivery;
  await eventually(async () =>
    expect(await read(`/v1/webhook-deliveries/${deliveryId}`)).toMatchObject({
      status: 'succeeded',
      attempts: attempts + 1,
      attemptLog: [...attemptLog, { responseStatus: 200 }],
    }),
  );
  const requests = requestsFor(delivery);
  // These are the bytes that 0.1.0 posted: compact JSON, with the fields in the recorded order.
  expect(requests).toMatchObject([{ path: `/${endpointId}`, raw: JSON.stringify(payload) }]);
  new Webhook(webhookSecrets[endpointId]).verify(requests[0].raw, requests[0].headers);
}

/** Follows a list's cursors to its end. Three rows to a page splits the batch of four, whose rows share one time. */
async function walk(path: string, field: string) {
  const rows = [];
  for (let query = 'limit=3'; query;) {
    const page = await read(`${path}?${query}`);
    rows.push(...page[field]);
    query = page.nextCursor && `limit=3&cursor=${encodeURIComponent(page.nextCursor)}`;
  }
  return rows;
}

const readFileNodes = async (...tables: string[]) =>
  install.query('SELECT pg_relation_filenode(name::regclass) AS node FROM unnest($1::text[]) AS name', [
    tables,
  ]);
let filesBefore: unknown;

/** The restore loads the released tables and then migrates them. It is killed at the last step of partitioning them. */
async function restoreAndInterruptMigration() {
  await install.query(
    `CREATE SCHEMA stall;
     CREATE FUNCTION stall.wait() RETURNS event_trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(120); END';
     CREATE EVENT TRIGGER stall ON ddl_command_end WHEN TAG IN ('CREATE VIEW') EXECUTE FUNCTION stall.wait()`,
  );
  const restore = install.spawn(['restore', 'backup']);
  const stalled = `FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`;
  await eventually(async () => expect(await install.query(`SELECT ${stalled}`)).toHaveLength(1), 60_000);
  await restore.stop('SIGKILL');
  await install.query(`SELECT pg_terminate_backend(pid, 10000) ${stalled}; DROP SCHEMA stall CASCADE`);
  filesBefore = await readFileNodes('messages', 'webhook_deliveries');
}

beforeAll(async () => {
  [smsc] = await Promise.all([SmscSimulator.start(), twilio.start(), receiver.start()]);
  install = await InstallFolder.external({ SECRET_KEY, WEBHOOK_RETENTION: '36500d' });
  writeFileSync(join(install.folder, 'backup'), gzipSync(withRecentRows(readReleased('backup.jsonl'))));
  await restoreAndInterruptMigration();
  const gateway = await install.start('api');
  admin = clientOf(gateway, ADMIN_KEY);
  api = clientOf(gateway, released.apiKey);
});

afterAll(() => Promise.all([smsc.stop(), twilio.stop(), receiver.stop()]));

describe('after an upgrade from 0.1.0 with work in flight, and before a worker starts', () => {
  it('the migration, which was interrupted and run again, has rewritten neither large table', async () => {
    expect(await readFileNodes('messages_first', 'webhook_log_first')).toEqual(filesBefore);
  });

  it('every route answers as it did', async () => {
    for (const [path, reply] of Object.entries(replies)) {
      expect({ [path]: await read(path) }).toMatchObject({ [path]: reply });
    }
  });
});

describe('once a worker runs', () => {
  beforeAll(async () => {
    await admin.put(`/v1/carriers/${carrierIds.smpp}`, { config: smsc.config }).expect(200);
    await admin.put(`/v1/carriers/${carrierIds.twilio}`, { config: twilio.config }).expect(200);
    for (const id of Object.keys(webhookSecrets)) {
      await api.put(`/v1/webhook-endpoints/${id}`, { url: `${receiver.url}/${id}` }).expect(200);
    }
    await install.start('worker', { PUBLIC_URL: api.url });
    await eventually(() => expect(smsc.sessions.size).toBe(1));
  });

  it('queued, due and retrying messages are sent, unless the recipient has opted out', async () => {
    for (const id of [ids.queued, ids.scheduledDue, ids.retrying]) {
      const steps = await stepsUntil(id, 'delivered');
      expect(valuesOf(steps, 'type').slice(-3)).toEqual(['sent', 'receipt', 'delivered']);
      expect(steps.filter(({ possibleDuplicate }) => possibleDuplicate)).toEqual([]);
    }
    await api.reaches(ids.queuedForTwilio, 'sent');
    expect(await api.reaches(ids.queuedOptedOut, 'failed')).toMatchObject({ errorCode: 'opted_out' });
  });

  it('a message that was abandoned in mid-send is sent again, and warns of a duplicate', async () => {
    const steps = await stepsUntil(ids.abandoned, 'delivered');
    expect(steps[0]).toMatchObject({ type: 'attempt', code: 'unknown_outcome', possibleDuplicate: true });
  });

  it('a queued batch completes', async () => {
    await eventually(async () =>
      expect(await read(`/v1/sms/batches/${released.queuedBatchId}`)).toMatchObject({
        status: 'completed',
        counts: { waiting: 0, sent: 0, delivered: 4, failed: 0, canceled: 0 },
      }),
    );
  });

  it('a message that is scheduled far ahead waits, and is refunded when it is canceled', async () => {
    await api.reaches(ids.scheduledFar, 'scheduled');
    const { balance } = await read('/v1/balance');
    await api.post(`/v1/sms/messages/${ids.scheduledFar}/cancel`).expect(200);
    expect(await stepsUntil(ids.scheduledFar, 'canceled')).toMatchObject([{ type: 'canceled' }]);
    expect((await read('/v1/balance')).balance).toBe(balance + SEGMENT_PRICE);
  });

  it('delivery receipts finish the messages that awaited them', async () => {
    const { rcMessageId: sid, ...sentByTwilio } = replies[`/v1/sms/status/${ids.sentByTwilio}`];
    const statusCallback = api.url + released.twilioStatusCallback;
    await twilio.report({ ...sentByTwilio, sid, statusCallback }, 'delivered');
    await smsc.sendReceipt('awaited', 'DELIVRD');
    await smsc.sendReceipt('part2', 'DELIVRD');
    for (const id of [ids.sentByTwilio, ids.sent, ids.twoParts]) {
      expect(await stepsUntil(id, 'delivered')).toMatchObject([
        { type: 'receipt', detail: 'delivered' },
        { type: 'delivered' },
      ]);
    }
  });

  it('pending webhooks arrive, signed, with their old id and payload, and finished ones do not', async () => {
    const pending = oldDeliveries.filter(({ status }) => status === 'pending');
    expect(valuesOf(pending, 'attempts').sort()).toEqual([0, 0, 0, 1]);
    for (const delivery of pending) await expectSentOnceMore(delivery);
    expect(oldDeliveries.filter((delivery) => requestsFor(delivery).length > 0)).toEqual(pending);
  });

  it.each([
    ['failed', 'sms_inbound'],
    ['succeeded', 'sms_status'],
  ])('a %s delivery of %s can be replayed', async (status, event) => {
    const delivery = oldDeliveries.find((each) => each.status === status && each.event === event);
    await api.post(`/v1/webhook-deliveries/${delivery.deliveryId}/replay`).expect(200);
    await expectSentOnceMore(delivery);
  });

  it('a repeated idempotency key gets its first reply', async () => {
    const { key, request, reply } = released.idempotent;
    const { body } = await api.post('/v1/sms/send', request).set('Idempotency-Key', key).expect(202);
    expect(body).toMatchObject(reply);
  });

  it('an inbound message that the carrier repeats is not stored again', async () => {
    const { rcMessageId: sid, from, to, body } = replies[`/v1/sms/status/${ids.received}`];
    const url = `${api.url}/v1/webhooks/twilio/${carrierIds.twilio}`;
    expect((await twilio.receive(url, { sid, from, to, body })).status).toBe(200);
    expect((await read(`${MESSAGES}&direction=inbound`)).messages).toMatchObject(
      oldMessages.filter(({ direction }) => direction === 'inbound'),
    );
  });

  it('a new message is listed before the old ones, and cursors walk both with no gap or repeat', async () => {
    const id = await api.send({ body: 'New' });
    expect(id).toMatch(/^msg_[0-9a-f]{12}$/);
    await api.reaches(id, 'delivered');
    const messages = await walk('/v1/sms/messages', 'messages');
    expect(valuesOf(messages, 'messageId')).toEqual([id, ...valuesOf(oldMessages, 'messageId')]);

    const deliveryIds = valuesOf(await walk('/v1/webhook-deliveries', 'deliveries'), 'deliveryId');
    expect(deliveryIds).toEqual(valuesOf((await read(DELIVERIES)).deliveries, 'deliveryId'));
    expect(deliveryIds.slice(-oldDeliveries.length)).toEqual(valuesOf(oldDeliveries, 'deliveryId'));
  });

  it('the carriers got each waiting message once, and nothing else', () => {
    expect(valuesOf(smsc.submits, 'text').sort()).toEqual([
      'Abandoned',
      'Batch 1',
      'Batch 2',
      'Batch 3',
      'Batch 4',
      'New',
      'Queued',
      'Retrying',
      'Scheduled and due',
    ]);
    expect(valuesOf(twilio.messages, 'body')).toEqual(['Queued for Twilio']);
  });

  it('the ledger sums to the balance, and usage counts each old message under its new status', async () => {
    const { balance } = await read('/v1/balance');
    // Two messages were refunded, the opted-out one and the canceled one, and the new one was charged.
    expect(balance).toBe(replies['/v1/balance'].balance + SEGMENT_PRICE);
    expect(sumOf(await walk('/v1/ledger', 'entries'), 'amount')).toBe(balance);

    const day = oldMessages[0].createdAt.slice(0, 10);
    const period = `startDate=${day}&endDate=${day}`;
    const { messages } = await read(`${MESSAGES}&${period}`);
    await eventually(async () => {
      const { usage } = await read(`/v1/usage?groupBy=status&${period}`);
      const counted = usage.flatMap((row) => Array(row.messages).fill(row.status));
      expect(counted.sort()).toEqual(valuesOf(messages, 'status').sort());
    });
  });
});
