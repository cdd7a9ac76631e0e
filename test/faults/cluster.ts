import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { Webhook } from 'standardwebhooks';
import { eventually, Gateway, type Received, Receiver, type TestTenant, TEXT } from '../harness/index.js';
import { FastSmscSimulator } from '../simulators/fast-smsc-simulator.js';
import { BULK_SENDER, BulkSendLoad } from './bulk-send-load.js';
import { DatabaseServer } from './database-server.js';
import { copiesOf, type RunRecords } from './invariants.js';
import { ProcessSupervisor } from './process-supervisor.js';
import { SingleSendLoad } from './single-send-load.js';

export const RECOVERY_MS = 60_000;
const OUTAGE_MS = 2000;
const WINDOW = 10;
/** The most messages that a worker holds at once for one SMPP bind. */
const IN_FLIGHT_OVER_SMPP = 4 * WINDOW;
/** The most messages that are held at once for an HTTP carrier, through which both workers send. */
const IN_FLIGHT_OVER_HTTP = 2 * 50;
const BATCH_BEFORE_FAULTS = 500;
const BATCH_PER_FAULT = 100;
const PRICE = 7900;
const TOP_UP = 1e12;

export interface Fault {
  name: string;
  /** Whether the fault can fall between a submit and the storing of its reply. No other fault excuses a duplicate. */
  canLoseReplies: boolean;
  inject(processIndex: number): unknown;
}

/**
 * A whole deployment under load, and the faults that can be injected into it. It has two API processes, two workers,
 * its own PostgreSQL and Redis, an SMPP carrier, an HTTP carrier, and a webhook receiver. The callers, the carriers and
 * the receiver each record what they see, and `finish` gathers those records for invariants.ts to check.
 */
export class Cluster {
  readonly gateway = new Gateway();
  readonly bulkLoad = new BulkSendLoad();
  readonly database = new DatabaseServer();
  supervisor!: ProcessSupervisor;
  load!: SingleSendLoad;
  /** The longest time for which the SMPP carrier got no message. */
  longestSilenceMs = 0;

  private readonly receiver = new Receiver();
  private readonly submits: string[] = [];
  private readonly inFlight: RunRecords['inFlight'] = [];
  private readonly inFlightOverHttp: RunRecords['inFlight'] = [];
  private readonly events: RunRecords['events'] = [];
  private carrier!: FastSmscSimulator;
  private tenant!: TestTenant;
  private lastSubmitAt?: number;
  private atNextSubmit?: () => void;

  readonly faults: Fault[] = [
    {
      name: 'kill a worker',
      canLoseReplies: true,
      inject: (processIndex) => this.supervisor.kill('worker', processIndex),
    },
    { name: 'kill both workers', canLoseReplies: true, inject: () => this.supervisor.kill('worker', 0, 1) },
    {
      name: 'kill an API process',
      canLoseReplies: false,
      inject: (processIndex) => this.supervisor.kill('api', processIndex),
    },
    { name: 'restart PostgreSQL', canLoseReplies: true, inject: () => takeDown(this.database) },
    { name: 'crash PostgreSQL', canLoseReplies: true, inject: () => this.database.crash() },
    { name: 'stop Redis', canLoseReplies: false, inject: () => takeDown(this.gateway.redis!) },
    { name: 'flush Redis', canLoseReplies: false, inject: () => flush(this.gateway.redis!.url) },
    { name: "drop the carrier's link", canLoseReplies: true, inject: () => this.carrier.dropConnections() },
  ];

  async start() {
    const { gateway, database, receiver } = this;
    [this.carrier] = await Promise.all([
      FastSmscSimulator.start(),
      receiver.start(),
      this.bulkLoad.twilio.start(),
    ]);
    this.carrier.onSubmit = (body) => this.onSubmit(body);
    await database.start();
    await gateway.start({ DATABASE_URL: database.url, LOG_LEVEL: 'warn' }, 'api');
    const { tenantId, api, apiKey } = (this.tenant = await gateway.tenant({ sandbox: false }));
    const config = { ...this.carrier.config, window: WINDOW };
    await gateway.carrier(tenantId, { type: 'smpp', numbers: [TEXT.from], config });
    const twilio = { type: 'twilio', numbers: [BULK_SENDER], segmentsPerSecond: 50 };
    await gateway.carrier(tenantId, { ...twilio, config: this.bulkLoad.twilio.config });

    const path = `/v1/tenants/${tenantId}`;
    await gateway.admin.put(`${path}/billing`, { prepaid: true }).expect(200);
    await gateway.admin.put(`${path}/prices`, { prices: [{ prefix: '+', perSegment: PRICE }] }).expect(200);
    await gateway.admin.post(`${path}/top-ups`, { amount: TOP_UP }).expect(201);

    const endpoint = { url: receiver.url, events: ['sms_status'], statuses: ['delivered', 'failed'] };
    const webhook = new Webhook((await api.post('/v1/webhook-endpoints', endpoint).expect(201)).body.secret);
    receiver.respond = (response, request) => response.writeHead(this.onWebhook(webhook, request)).end();

    this.supervisor = await ProcessSupervisor.start(gateway);

    // No fault is injected during this first batch, so nothing can excuse a duplicate in it.
    await this.bulkLoad.send(gateway.url, apiKey, BATCH_BEFORE_FAULTS);
    await this.untilIdle();
    this.load = new SingleSendLoad(this.supervisor.urls, apiKey);
  }

  /**
   * Injects a fault at the moment when the carrier has a message and has not answered yet. Waiting for that moment also
   * shows that the gateway has recovered from the previous fault.
   */
  async inject(fault: Fault, processIndex: number) {
    const overHttp = this.bulkLoad.twilio.messages;
    await this.bulkLoad.send(this.supervisor.urls[1 - processIndex], this.tenant.apiKey, BATCH_PER_FAULT);
    let [from, fromOverHttp] = [0, 0];
    await this.whenSending(() => {
      from = this.submits.length - IN_FLIGHT_OVER_SMPP;
      fromOverHttp = Math.max(overHttp.length - IN_FLIGHT_OVER_HTTP, BATCH_BEFORE_FAULTS);
      return fault.inject(processIndex);
    });
    if (!fault.canLoseReplies) return;
    this.inFlight.push({ from, to: this.submits.length + IN_FLIGHT_OVER_SMPP });
    this.inFlightOverHttp.push({ from: fromOverHttp, to: overHttp.length + IN_FLIGHT_OVER_HTTP });
  }

  /** Stops the load, lets the gateway finish its work, and gathers what every party recorded. */
  async finish(): Promise<RunRecords> {
    await this.load.stop();
    await Promise.all([this.supervisor.waitForRestarts(), this.untilIdle()]);
    const { events, load } = this;
    // The HTTP carrier's messages follow the SMPP carrier's in one list.
    const offset = this.submits.length;
    const submits = [...this.submits, ...this.bulkLoad.submits];
    const inFlight = [
      ...this.inFlight.map(({ from, to }) => ({ from, to: Math.min(to, offset - 1) })),
      ...this.inFlightOverHttp.map(({ from, to }) => ({ from: offset + from, to: offset + to })),
    ];
    const [warnings, paidFor] = await Promise.all([this.readWarnings(submits), this.readAccounts()]);
    const accepted = [...load.accepted, ...(await this.acceptedInBulk())];
    return { accepted, unanswered: [...load.unanswered], submits, inFlight, events, warnings, paidFor };
  }

  async stop() {
    await Promise.allSettled([this.load?.stop(), this.supervisor?.waitForRestarts()]);
    await this.gateway.stop();
    await Promise.all([
      this.carrier.stop(),
      this.receiver.stop(),
      this.bulkLoad.twilio.stop(),
      this.database.remove(),
    ]);
  }

  private whenSending(act: () => unknown) {
    return new Promise((resolve, reject) => {
      const deadline = setTimeout(() => {
        this.atNextSubmit = undefined;
        reject(new Error(`Sending never resumed. The gateway said:\n${this.gateway.readOutput()}`));
      }, RECOVERY_MS);
      this.atNextSubmit = () => {
        this.atNextSubmit = undefined;
        clearTimeout(deadline);
        resolve(act());
      };
    });
  }

  private onSubmit(body: string) {
    const now = Date.now();
    this.longestSilenceMs = Math.max(this.longestSilenceMs, now - (this.lastSubmitAt ?? now));
    this.lastSubmitAt = now;
    this.submits.push(body);
    this.atNextSubmit?.();
  }

  /** Handles a webhook as a customer would: one with a wrong signature is refused, and is not recorded. */
  private onWebhook(webhook: Webhook, { raw, headers, body: { messageId, status } }: Received) {
    try {
      webhook.verify(raw, headers);
    } catch {
      return 401;
    }
    this.events.push({ webhookId: headers['webhook-id'], messageId, status });
    return 200;
  }

  /**
   * Waits until no message or webhook is pending. It does not fail at its deadline, since the invariants then say
   * better what is missing.
   */
  private async untilIdle() {
    const busy = `SELECT FROM messages WHERE status NOT IN ('delivered', 'failed')
      UNION ALL SELECT FROM webhook_deliveries WHERE status = 'pending' LIMIT 1`;
    const isIdle = async () => expect(await this.gateway.query(busy)).toEqual([]);
    await eventually(isIdle, 2 * RECOVERY_MS).catch(() => undefined);
  }

  private async readWarnings(submits: string[]) {
    const repeated = [...copiesOf(submits)].flatMap(([body, { length }]) => (length > 1 ? body : []));
    const rows = await this.gateway.query('SELECT id, body FROM messages WHERE body = ANY ($1)', [repeated]);
    const warnings: RunRecords['warnings'] = {};
    for (const { id, body } of rows) {
      const timeline = await this.tenant.api.timeline(id);
      warnings[body] = timeline.filter(({ possibleDuplicate }) => possibleDuplicate).length;
    }
    return warnings;
  }

  /**
   * The reply to a bulk send has no message ids, so they are read from the database. A message that was never stored
   * gets none, and fails the invariants.
   */
  private async acceptedInBulk() {
    const rows = await this.gateway.query('SELECT body, id FROM messages WHERE batch_id IS NOT NULL');
    const ids = new Map(rows.map(({ body, id }) => [body, id]));
    return this.bulkLoad.bodies.map((body) => ({ messageId: ids.get(body), body, isRouted: true }));
  }

  private async readAccounts() {
    const read = async (path: string) => (await this.tenant.api.get(path).expect(200)).body;
    const [{ sum }] = await this.gateway.query('SELECT sum(amount)::float8 FROM ledger_entries');
    return {
      ledger: (TOP_UP - sum) / PRICE,
      balance: (TOP_UP - (await read('/v1/balance')).balance) / PRICE,
      usage: (await read('/v1/usage')).totals.cost / PRICE,
    };
  }
}

async function takeDown(store: { stop(): Promise<unknown>; start(): Promise<unknown> }) {
  await store.stop();
  await sleep(OUTAGE_MS);
  await store.start();
}

async function flush(redisUrl: string) {
  const redis = new Redis(redisUrl);
  await redis.flushall().finally(() => redis.disconnect());
}
