import { type Client, eventually, type Gateway, type TestTenant, TEXT } from '../../harness/index.js';
import { logIn, personalKey, signIn, someEmail, type TestUser } from '../../harness/people.js';
import { ALL_SCOPES } from './scopes.js';

export const PRIVATE_TEXT = 'Words for one reader';

/** A number that no row holds, so that erasing it changes nothing that a test looks for. */
const STRANGER = '+15557650000';
let lastNumber = 1000;

/** Returns a number that has not been used before. */
export const someNumber = () => `+1555765${lastNumber++}`;

/** Returns the fields of an endpoint that has a use for `keyId`. */
export async function twilioFormatOf(populated: PopulatedTenant) {
  return { events: ['sms_inbound'], format: 'twilio', keyId: await populated.id('key'), sendReplies: false };
}

type Factory = (populated: PopulatedTenant) => Promise<string>;

/**
 * How to create one row of each kind that has an id. The rows refer to each other, so that a filter by any id finds
 * something.
 */
const FACTORIES = {
  tenant: async (populated) => populated.tenantId,
  subTenant: (populated) =>
    populated.post('/v1/tenants', { name: 'Sub', parentId: populated.tenantId }, 'tenantId'),
  app: (populated) =>
    populated.post(
      '/v1/apps/register',
      { name: 'App', tenantId: populated.tenantId, webhookUrl: populated.url },
      'appId',
    ),
  user: (populated) =>
    populated.post('/v1/users', { email: someEmail(), name: 'User', role: 'viewer' }, 'userId'),
  key: async (populated) => {
    const { keyId } = await populated.manager.createKey({ appId: await populated.id('app'), twilio: true });
    const userId = await populated.id('user');
    await populated.manager.put(`/v1/api-keys/${keyId}/impersonated-user`, { userId }).expect(200);
    return keyId;
  },
  managerKey: async (populated) => populated.managerKeyId,
  owner: async (populated) => (await populated.owner()).userId,
  personalKey: async (populated) => (await personalKey(populated.gateway, await populated.owner())).id,
  session: async (populated) => {
    const { api } = await logIn(populated.gateway, (await populated.owner()).email);
    return (await api.get('/api/users/sessions').expect(200)).body.data[0].id;
  },
  carrier: (populated) =>
    populated.post('/v1/carriers', { type: 'sandbox', name: 'Route', numbers: [TEXT.from] }, 'carrierId'),
  endpoint: (populated) =>
    populated.postInApp(
      '/v1/webhook-endpoints',
      { url: populated.url, events: ['sms_status'] },
      'endpointId',
    ),
  twilioEndpoint: async (populated) =>
    populated.postInApp(
      '/v1/webhook-endpoints',
      { url: populated.url, ...(await twilioFormatOf(populated)) },
      'endpointId',
    ),
  trigger: (populated) =>
    populated.postInApp('/v1/triggers/sms-received/subscribe', { callbackUrl: populated.url }, 'id'),
  message: (populated) => populated.postInApp('/v1/sms/send', { ...TEXT, body: PRIVATE_TEXT }, 'messageId'),
  mms: async (populated) => {
    const mms = { from: TEXT.to, to: TEXT.from, mediaUrls: [populated.url] };
    const messageId = await populated.post('/v1/sandbox/inbound', mms, 'messageId');
    await eventually(() => populated.manager.get(`/v1/sms/messages/${messageId}/media/0`).expect(200));
    return messageId;
  },
  scheduledMessage: (populated) =>
    populated.postInApp('/v1/sms/send', { ...TEXT, sendAt: new Date(Date.now() + 3_600_000) }, 'messageId'),
  batch: (populated) => populated.postInApp('/v1/sms/bulk', { ...TEXT, to: [TEXT.to] }, 'batchId'),
  verification: (populated) =>
    populated.postInApp('/v1/verifications', { from: TEXT.from, to: someNumber() }, 'verificationId'),
  delivery: async (populated) => {
    const list = `/v1/webhook-deliveries?status=succeeded&endpointId=${await populated.id('endpoint')}`;
    return eventually(async () => (await populated.manager.get(list)).body.deliveries[0].deliveryId);
  },
  optOut: (populated) => populated.post('/v1/opt-outs', { phoneNumber: someNumber() }, 'optOutId'),
  erasure: (populated) => populated.post('/v1/erasures', { phoneNumber: STRANGER }, 'erasureId'),
} satisfies Record<string, Factory>;

export type RowKind = keyof typeof FACTORIES;

/** These kinds are never renewed: no call uses them up, and most of them only a worker could create again. */
const NEVER_RENEWED: RowKind[] = ['message', 'mms', 'delivery', 'erasure'];

/** No list shows these kinds, so they are created only for a route that needs one. */
const UNLISTED: RowKind[] = ['verification'];

/**
 * A tenant that has one of everything (an app, a key, a carrier, a message and so on), to give every route real ids.
 * `id` creates a row when it is first asked for, and again after `renew`.
 */
export class PopulatedTenant {
  private readonly ids = new Map<RowKind, Promise<string>>();
  private login?: Promise<TestUser>;

  private constructor(
    readonly gateway: Gateway,
    /** The URL of the test's own receiver, which is the only address that the gateway is given. */
    readonly url: string,
    readonly home: TestTenant,
    /** A client whose key has every scope. */
    readonly manager: Client,
    readonly managerKeyId: string,
  ) {}

  /**
   * Creates the tenant and its rows. It needs a running worker, and returns once that has nothing left to do for this
   * tenant.
   */
  static async create(gateway: Gateway, url: string, parentId?: string) {
    const home = await gateway.tenant({ parentId, sandbox: false });
    const { api, keyId } = await gateway.admin.createKey({ appId: home.appId, scopes: ALL_SCOPES });
    const populated = new PopulatedTenant(gateway, url, home, api, keyId);
    const ids = await populated.allIds();
    await api.reaches(ids.message, 'delivered');
    await eventually(async () => {
      const { messages } = (await api.get(`/v1/sms/messages?batchId=${ids.batch}`)).body;
      expect(messages).toMatchObject([{ status: 'delivered' }]);
      expect((await api.get('/v1/webhook-deliveries?status=pending')).body.deliveries).toEqual([]);
    });
    return populated;
  }

  get tenantId() {
    return this.home.tenantId;
  }

  id(kind: RowKind): Promise<string> {
    if (!this.ids.has(kind)) this.ids.set(kind, FACTORIES[kind](this));
    return this.ids.get(kind)!;
  }

  async allIds() {
    const ids = {} as Record<RowKind, string>;
    for (const kind of Object.keys(FACTORIES) as RowKind[])
      if (!UNLISTED.includes(kind)) ids[kind] = await this.id(kind);
    return ids;
  }

  owner() {
    return (this.login ??= signIn(this.gateway, { role: 'owner', tenantId: this.tenantId }));
  }

  /** Forgets the rows that a call may have used up, so that new ones are created when they are next needed. */
  renew({ owner = false } = {}) {
    for (const kind of this.ids.keys()) if (!NEVER_RENEWED.includes(kind)) this.ids.delete(kind);
    if (owner) this.login = undefined;
  }

  async post(path: string, body: object, idField: string): Promise<string> {
    const reply = await this.manager.post(path, body);
    if (!reply.ok) throw new Error(`POST ${path} answered ${reply.status} ${reply.text}`);
    return reply.body[idField];
  }

  async postInApp(path: string, body: object, idField: string) {
    return this.post(path, { ...body, appId: await this.id('app') }, idField);
  }
}
