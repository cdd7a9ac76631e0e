import { check, startInSandbox } from '../e2e/verifications/code-helpers.js';
import { eventually, type Gateway, Receiver } from '../harness/index.js';
import { PASSWORD } from '../harness/people.js';
import { SmscSimulator } from '../simulators/smsc-simulator.js';
import { twilioError, TwilioSimulator } from '../simulators/twilio-simulator.js';
import { addUsageHistory } from './usage-history.js';

export const OPERATOR = { name: 'Platform team', email: 'platform@example.com', password: PASSWORD };

const SENDERS = { shop: '+12025550110', bank: '+12025550120', clinic: '+12025550130', lent: '+12025550111' };
const BODIES = {
  shop: (n: number) => `Your order #${48_210 + n} has shipped. Track it at https://example.com/t/${7300 + n}`,
  bank: (n: number) =>
    `${String(104_729 * (n + 3)).slice(-6)} is your sign-in code. It expires in 10 minutes.`,
  clinic: (n: number) => `Reminder: your appointment is tomorrow at ${9 + (n % 8)}:30. Reply C to confirm 📅`,
};
const TWIML = '<Response><Redirect>https://example.com/parking</Redirect></Response>';
const handset = (n: number) => `+1${[415, 212, 312, 617, 206][n % 5]}55501${String(n).padStart(2, '0')}`;

/**
 * Fills a gateway with the data of a platform in its second month, so that the screens of the console have every kind
 * of row, in every state, to show.
 */
export class SampleData {
  /** The id of one of each thing that has a page of its own. */
  ids: Record<string, string> = {};
  private readonly twilio = new TwilioSimulator();
  private readonly receiver = new Receiver();
  private smpp!: SmscSimulator;

  constructor(private readonly gateway: Gateway) {}

  get twimlUrl() {
    return `${this.receiver.url}/twiml`;
  }

  async start() {
    [this.smpp] = await Promise.all([SmscSimulator.start(), this.twilio.start(), this.receiver.start()]);
    this.receiver.respond = (response, { path }) => {
      if (path.startsWith('/clinic')) return response.writeHead(503).end('Down for maintenance');
      return path === '/twiml'
        ? response.setHeader('content-type', 'text/xml').end(TWIML)
        : response.end('ok');
    };
    this.smpp.answer = ({ destination_addr: to }) => ({ receipt: to.endsWith('17') ? 'UNDELIV' : 'DELIVRD' });

    const shop = await this.tenant('Harbor Outfitters', 'Order updates', 'shop', {
      name: 'Twilio US',
      type: 'twilio',
      config: this.twilio.config,
      numbers: [SENDERS.shop, SENDERS.lent],
    });
    const bank = await this.tenant('Meridian Credit', 'Sign-in codes', 'bank', {
      name: 'Aggregator SMPP',
      type: 'smpp',
      config: this.smpp.config,
      numbers: [SENDERS.bank],
      prefixes: ['+1', '+44'],
      segmentsPerSecond: 200,
    });
    const clinic = await this.tenant('Lakeside Clinics', 'Reminders', 'clinic', {
      name: 'Staging',
      type: 'sandbox',
      numbers: [SENDERS.clinic],
    });
    await this.addAccountData(shop);

    for (let n = 0; n < 20; n++) {
      for (const { api, business } of [shop, bank, clinic]) {
        if (business === 'shop' && n === 11)
          this.twilio.fail('send', twilioError(400, 21211, 'Invalid number'));
        await api.send({
          from: SENDERS[business],
          to: handset(n),
          body: BODIES[business](n),
        });
      }
    }
    await eventually(() => expectCount(this.twilio.messages, 19));
    for (const message of this.twilio.messages.slice(0, -2)) await this.twilio.report(message, 'delivered');
    await this.addEdgeCases(clinic);
    await this.addCodes(clinic);
    await this.addTwilioTraffic(clinic);
    await addUsageHistory(this.gateway, [shop, bank, clinic]);

    const { tenantId, appId, carrierId } = shop;
    Object.assign(this.ids, { tenantId, appId, carrierId: bank.carrierId, twilioId: carrierId });
    return this;
  }

  async stop() {
    await Promise.all([this.smpp.stop(), this.twilio.stop(), this.receiver.stop()]);
  }

  private async post(path: string, body: object) {
    const reply = await this.gateway.admin.post(path, body);
    if (!reply.ok) throw new Error(`${path} answered ${reply.text}`);
    return reply.body;
  }

  private async tenant(name: string, appName: string, business: keyof typeof BODIES, carrier: object) {
    const { tenantId } = await this.post('/v1/tenants', { name });
    const { carrierId } = await this.gateway.carrier(tenantId, carrier);
    const app = await this.gateway.app(tenantId, { name: appName });
    const { endpointId } = await this.post('/v1/webhook-endpoints', {
      appId: app.appId,
      url: `${this.receiver.url}/${business}/sms-events`,
      description: `${appName} service`,
      events: ['sms_inbound', 'sms_status'],
      statuses: ['delivered', 'failed'],
    });
    return { ...app, tenantId, carrierId, endpointId, business };
  }

  /** Gives a tenant a balance, prices, sub-tenants, keys and users. */
  private async addAccountData({
    tenantId,
    appId,
    carrierId,
  }: Record<'tenantId' | 'appId' | 'carrierId', string>) {
    const { admin } = this.gateway;
    const prices = [7900, 52_400, 90_000].map((perSegment, n) => ({
      prefix: ['+1', '+44', '+'][n],
      perSegment,
    }));
    await admin.put(`/v1/tenants/${tenantId}/billing`, { prepaid: true }).expect(200);
    await admin.put(`/v1/tenants/${tenantId}/prices`, { prices }).expect(200);
    await this.post(`/v1/tenants/${tenantId}/top-ups`, { amount: 2500e6, note: 'Invoice 1017' });

    const canada = await this.post('/v1/tenants', { name: 'Harbor Canada', parentId: tenantId });
    await this.post(`/v1/carriers/${carrierId}/loans`, { number: SENDERS.lent, tenantId: canada.tenantId });
    const outlet = await this.post('/v1/tenants', { name: 'Harbor Outlet', parentId: tenantId });
    await admin.put(`/v1/tenants/${outlet.tenantId}`, { status: 'suspended' }).expect(200);

    const expiresAt = new Date(Date.now() + 3 * 86_400_000);
    await this.post('/v1/api-keys', { appId, name: 'Holiday campaign', scopes: ['sms:bulk'], expiresAt });
    const limits = {
      allowedIps: ['10.4.0.0/16'],
      dailyCap: 20_000,
      rateLimit: 600,
      smpp: true,
      twilio: true,
    };
    const scopes = ['sms:send', 'sms:read'];
    const { keyId } = await this.post('/v1/api-keys', { appId, name: 'Warehouse', scopes, ...limits });
    await this.post(`/v1/api-keys/${keyId}/rotate`, { graceSeconds: 86_400 });
    Object.assign(this.ids, { keyId, emptyId: canada.tenantId });

    await this.post('/v1/users', { ...OPERATOR, role: 'operator' });
    for (const [name, role] of Object.entries({ IT: 'owner', Engineering: 'developer', Support: 'viewer' })) {
      const user = { name: `Harbor ${name}`, email: `${name.toLowerCase()}@harbor.example`, role, tenantId };
      await this.post('/v1/users', { ...user, password: role === 'developer' ? undefined : PASSWORD });
    }
  }

  /** Adds failed messages, inbound messages, an opt-out, a scheduled message, a batch, and a locked-out address. */
  private async addEdgeCases({ api, endpointId }: Awaited<ReturnType<SampleData['tenant']>>) {
    const from = SENDERS.clinic;
    this.ids.failedMessage = await api.send({ from, to: '+14155550002', body: BODIES.clinic(1) });
    await api.send({
      from,
      to: handset(31),
      body: BODIES.clinic(2),
      sendAt: new Date(Date.now() + 86_400_000),
    });
    for (const [n, body] of ['C', 'Can I move it to Thursday?', 'STOP'].entries()) {
      await api.post('/v1/sandbox/inbound', { from: handset(n), to: from, body }).expect(202);
    }
    const to = [40, 41, 42, 43].map(handset).concat('+14155550002', 'n/a');
    const body = 'Our clinics are closed on Monday. For urgent care, call 555-0100.';
    const batch = await api.post('/v1/sms/bulk', { from, to, body, reference: 'Holiday notice' }).expect(202);
    this.ids.batchId = batch.body.batchId;
    const stranger = this.gateway.as(`sgw_${'0'.repeat(32)}`).from('203.0.113.54');
    for (let guess = 0; guess < 10; guess++) await stranger.get('/v1/me');

    const failed = `/v1/webhook-deliveries?endpointId=${endpointId}&status=failed`;
    const { deliveryId } = await eventually(
      async () => expectCount((await api.get(failed)).body.deliveries, 1)[0],
    );
    Object.assign(this.ids, { endpointId, deliveryId });
  }

  /** Sends four one-time codes and one resend, and enters three of them. */
  private async addCodes({ api }: Awaited<ReturnType<SampleData['tenant']>>) {
    for (const n of [50, 50, 51, 52, 53]) {
      const { verificationId, code } = await startInSandbox(api, { from: SENDERS.clinic, to: handset(n) });
      if (n > 50) await check(api, code, { verificationId }).expect(200);
    }
  }

  /** Adds a message with a callback of its own, and an endpoint in Twilio's format whose answer cannot be sent. */
  private async addTwilioTraffic({ api, appId }: Awaited<ReturnType<SampleData['tenant']>>) {
    const from = SENDERS.clinic;
    const statusCallbackUrl = `${this.receiver.url}/appointments/8841/reminder-status`;
    this.ids.message = await api.send({ from, to: handset(60), body: BODIES.clinic(3), statusCallbackUrl });
    this.ids.callbackId = await eventually(
      async () => (await api.get('/v1/webhook-endpoints?kind=callback')).body.endpoints[0].endpointId,
    );

    const { keyId } = await this.post('/v1/api-keys', { appId, name: 'Front desk', twilio: true });
    const endpoint = { url: this.twimlUrl, events: ['sms_inbound'], format: 'twilio', keyId };
    const { endpointId } = await this.post('/v1/webhook-endpoints', endpoint);
    await api
      .post('/v1/sandbox/inbound', { from: handset(60), to: from, body: 'Where do I park?' })
      .expect(202);
    const list = `/v1/webhook-deliveries?endpointId=${endpointId}&status=succeeded`;
    const deliveryId = await eventually(async () => (await api.get(list)).body.deliveries[0].deliveryId);
    Object.assign(this.ids, { twilioDeliveryId: deliveryId });
  }
}

function expectCount<Items extends unknown[]>(items: Items, least: number): Items {
  if (items.length < least) throw new Error(`Expected ${least}, but there are ${items.length}`);
  return items;
}
