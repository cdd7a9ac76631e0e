import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { Webhook } from 'standardwebhooks';
import { eventually, Gateway, type Received, Receiver, type TestTenant, TEXT } from '../harness/index.js';
import { LightSmppCarrier } from '../simulators/smpp-light.js';
import { CAMPAIGN_SENDER, Campaigns } from './campaigns.js';
import { DatabaseServer } from './database-server.js';
import { Fleet } from './fleet.js';
import { Load } from './load.js';
import { copiesOf, type Records } from './tally.js';

export const RECOVERY_MS = 60_000;
const OUTAGE_MS = 2000;
const WINDOW = 10;
/** The most messages that a worker holds at once for one SMPP bind. */
const IN_HAND = 4 * WINDOW;
/** The most messages that are held at once for an HTTP carrier, through which both workers send. */
const IN_HAND_OVER_HTTP = 2 * 50;
const CALM_BATCH = 500;
const BATCH_PER_FAULT = 100;
const PRICE = 7900;
const TOP_UP = 1e12;

export interface Fault {
  name: string;
  /** Whether the fault can fall between a submit and the storing of its reply. No other fault excuses a duplicate. */
  costsReplies: boolean;
  strike(victim: number): unknown;
}

/**
 * A whole deployment under load, and the faults that can be injected into it. It has two API processes, two workers,
 * its own PostgreSQL and Redis, an SMPP carrier, an HTTP carrier, and a webhook receiver. The callers, the carriers and
 * the receiver each record what they see, and `finish` gathers those records for invariants.ts to check.
 */
export class ProvingGround {
  readonly gateway = new Gateway();
  readonly campaigns = new Campaigns();
  readonly database = new DatabaseServer();
  fleet!: Fleet;
  load!: Load;
  /** The longest time for which the SMPP carrier got no message. */
  longestSilenceMs = 0;

  private readonly receiver = new Receiver();
  private readonly submits: string[] = [];
  private readonly inFlight: Records['inFlight'] = [];
  private readonly inFlightOverHttp: Records['inFlight'] = [];
  private readonly events: Records['events'] = [];
  private carrier!: LightSmppCarrier;
  private tenant!: TestTenant;
  private lastSubmitAt?: number;
  private atNextSubmit?: () => void;

  readonly faults: Fault[] = [
    { name: 'kill a worker', costsReplies: true, strike: (victim) => this.fleet.kill('worker', victim) },
    { name: 'kill both workers', costsReplies: true, strike: () => this.fleet.kill('worker', 0, 1) },
    { name: 'kill an API process', costsReplies: false, strike: (victim) => this.fleet.kill('api', victim) },
    { name: 'restart PostgreSQL', costsReplies: true, strike: () => takeDown(this.database) },
    { name: 'crash PostgreSQL', costsReplies: true, strike: () => this.database.crash() },
    { name: 'stop Redis', costsReplies: false, strike: () => takeDown(this.gateway.redis!) },
    { name: 'flush Redis', costsReplies: false, strike: () => flush(this.gateway.redis!.url) },
    { name: "drop the carrier's link", costsReplies: true, strike: () => this.carrier.dropLinks() },
  ];

  async start() {
    const { gateway, database, receiver } = this;
    [this.carrier] = await Promise.all([
      LightSmppCarrier.start(),
      receiver.start(),
      this.campaigns.twilio.start(),
    ]);
    this.carrier.onSubmit = (body) => this.onSubmit(body);
    await database.start();
    await gateway.start({ DATABASE_URL: database.url, LOG_LEVEL: 'warn' }, 'api');
    const { tenantId, api, apiKey } = (this.tenant = await gateway.tenant({ sandbox: false }));
    const config = { ...this.carrier.config, window: WINDOW };
    await gateway.carrier(tenantId, { type: 'smpp', numbers: [TEXT.from], config });
    const twilio = { type: 'twilio', numbers: [CAMPAIGN_SENDER], segmentsPerSecond: 50 };
    await gateway.carrier(tenantId, { ...twilio, config: this.campaigns.twilio.config });

    const path = `/v1/tenants/${tenantId}`;
    await gateway.admin.put(`${path}/billing`, { prepaid: true }).expect(200);
    await gateway.admin.put(`${path}/prices`, { prices: [{ prefix: '+', perSegment: PRICE }] }).expect(200);
    await gateway.admin.post(`${path}/top-ups`, { amount: TOP_UP }).expect(201);

    const endpoint = { url: receiver.url, events: ['sms_status'], statuses: ['delivered', 'failed'] };
    const webhook = new Webhook((await api.post('/v1/webhook-endpoints', endpoint).expect(201)).body.secret);
    receiver.respond = (response, request) => response.writeHead(this.onCall(webhook, request)).end();

    this.fleet = await Fleet.start(gateway);

    // No fault is injected during this first batch, so nothing can excuse a duplicate in it.
    await this.campaigns.send(gateway.url, apiKey, CALM_BATCH);
    await this.untilIdle();
    this.load = new Load(this.fleet.urls, apiKey);
  }

  /**
   * Injects a fault at the moment when the carrier has a message and has not answered yet. Waiting for that moment also
   * shows that the gateway has recovered from the previous fault.
   */
  async strike(fault: Fault, victim: number) {
    const overHttp = this.campaigns.twilio.messages;
    await this.campaigns.send(this.fleet.urls[1 - victim], this.tenant.apiKey, BATCH_PER_FAULT);
    let [from, fromOverHttp] = [0, 0];
    await this.whenSending(() => {
      from = this.submits.length - IN_HAND;
      fromOverHttp = Math.max(overHttp.length - IN_HAND_OVER_HTTP, CALM_BATCH);
      return fault.strike(victim);
    });
    if (!fault.costsReplies) return;
    this.inFlight.push({ from, to: this.submits.length + IN_HAND });
    this.inFlightOverHttp.push({ from: fromOverHttp, to: overHttp.length + IN_HAND_OVER_HTTP });
  }

  /** Stops the load, lets the gateway finish its work, and gathers what every party recorded. */
  async settle(): Promise<Records> {
    await this.load.stop();
    await Promise.all([this.fleet.whole(), this.untilIdle()]);
    const { events, load } = this;
    // The HTTP carrier's messages follow the SMPP carrier's in one list.
    const offset = this.submits.length;
    const submits = [...this.submits, ...this.campaigns.submits];
    const inFlight = [
      ...this.inFlight.map(({ from, to }) => ({ from, to: Math.min(to, offset - 1) })),
      ...this.inFlightOverHttp.map(({ from, to }) => ({ from: offset + from, to: offset + to })),
    ];
    const [warnings, paidFor] = await Promise.all([this.readWarnings(submits), this.readBooks()]);
    const accepted = [...load.accepted, ...(await this.acceptedInBulk())];
    return { accepted, unanswered: [...load.unanswered], submits, inFlight, events, warnings, paidFor };
  }

  async stop() {
    await Promise.allSettled([this.load?.stop(), this.fleet?.whole()]);
    await this.gateway.stop();
    await Promise.all([
      this.carrier.stop(),
      this.receiver.stop(),
      this.campaigns.twilio.stop(),
      this.database.remove(),
    ]);
  }

  private whenSending(act: () => unknown) {
    return new Promise((resolve, reject) => {
      const deadline = setTimeout(() => {
        this.atNextSubmit = undefined;
        reject(new Error(`Sending never resumed. The gateway said:\n${this.gateway.output}`));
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
  private onCall(webhook: Webhook, { raw, headers, body: { messageId, status } }: Received) {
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
    const warnings: Records['warnings'] = {};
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
    return this.campaigns.bodies.map((body) => ({ messageId: ids.get(body), body, isRouted: true }));
  }

  private async readBooks() {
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
