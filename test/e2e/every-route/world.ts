import { type Client, eventually, type Gateway, type TestTenant, TEXT } from '../../harness/index.js';
import { logIn, personalKey, signIn, someEmail, type TestUser } from '../../harness/people.js';
import { ALL_SCOPES } from './scopes.js';

export const PRIVATE_TEXT = 'Words for one reader';

let lastNumber = 1000;

type Maker = (world: World) => Promise<string>;

/**
 * How to create one row of each kind that has an id. The rows refer to each other, so that a filter by any id finds
 * something.
 */
const MAKERS = {
  tenant: async (world) => world.tenantId,
  subTenant: (world) => world.post('/v1/tenants', { name: 'Sub', parentId: world.tenantId }, 'tenantId'),
  app: (world) =>
    world.post(
      '/v1/apps/register',
      { name: 'App', tenantId: world.tenantId, webhookUrl: world.url },
      'appId',
    ),
  user: (world) => world.post('/v1/users', { email: someEmail(), name: 'User', role: 'viewer' }, 'userId'),
  key: async (world) => {
    const { keyId } = await world.manager.createKey({ appId: await world.id('app') });
    const userId = await world.id('user');
    await world.manager.put(`/v1/api-keys/${keyId}/impersonated-user`, { userId }).expect(200);
    return keyId;
  },
  managerKey: async (world) => world.managerKeyId,
  owner: async (world) => (await world.owner()).userId,
  personalKey: async (world) => (await personalKey(world.gateway, await world.owner())).id,
  session: async (world) => {
    const { api } = await logIn(world.gateway, (await world.owner()).email);
    return (await api.get('/api/users/sessions').expect(200)).body.data[0].id;
  },
  carrier: (world) =>
    world.post('/v1/carriers', { type: 'sandbox', name: 'Route', numbers: [TEXT.from] }, 'carrierId'),
  endpoint: (world) =>
    world.postInApp('/v1/webhook-endpoints', { url: world.url, events: ['sms_status'] }, 'endpointId'),
  trigger: (world) =>
    world.postInApp('/v1/triggers/sms-received/subscribe', { callbackUrl: world.url }, 'id'),
  message: (world) => world.postInApp('/v1/sms/send', { ...TEXT, body: PRIVATE_TEXT }, 'messageId'),
  scheduledMessage: (world) =>
    world.postInApp('/v1/sms/send', { ...TEXT, sendAt: new Date(Date.now() + 3_600_000) }, 'messageId'),
  batch: (world) => world.postInApp('/v1/sms/bulk', { ...TEXT, to: [TEXT.to] }, 'batchId'),
  delivery: async (world) => {
    const list = `/v1/webhook-deliveries?status=succeeded&endpointId=${await world.id('endpoint')}`;
    return eventually(async () => (await world.manager.get(list)).body.deliveries[0].deliveryId);
  },
  optOut: (world) => world.post('/v1/opt-outs', { phoneNumber: `+1555765${lastNumber++}` }, 'optOutId'),
} satisfies Record<string, Maker>;

export type Kind = keyof typeof MAKERS;

/** These kinds are never renewed: no call uses them up, and only a worker could create them again. */
const LASTING: Kind[] = ['message', 'delivery'];

/**
 * A tenant that has one of everything (an app, a key, a carrier, a message and so on), to give every route real ids.
 * `id` creates a row when it is first asked for, and again after `renew`.
 */
export class World {
  private readonly ids = new Map<Kind, Promise<string>>();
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
    const world = new World(gateway, url, home, api, keyId);
    const ids = await world.allIds();
    await api.reaches(ids.message, 'delivered');
    await eventually(async () => {
      const { messages } = (await api.get(`/v1/sms/messages?batchId=${ids.batch}`)).body;
      expect(messages).toMatchObject([{ status: 'delivered' }]);
      expect((await api.get('/v1/webhook-deliveries?status=pending')).body.deliveries).toEqual([]);
    });
    return world;
  }

  get tenantId() {
    return this.home.tenantId;
  }

  id(kind: Kind): Promise<string> {
    if (!this.ids.has(kind)) this.ids.set(kind, MAKERS[kind](this));
    return this.ids.get(kind)!;
  }

  async allIds() {
    const ids = {} as Record<Kind, string>;
    for (const kind of Object.keys(MAKERS) as Kind[]) ids[kind] = await this.id(kind);
    return ids;
  }

  owner() {
    return (this.login ??= signIn(this.gateway, { role: 'owner', tenantId: this.tenantId }));
  }

  /** Forgets the rows that a call may have used up, so that new ones are created when they are next needed. */
  renew({ owner = false } = {}) {
    for (const kind of this.ids.keys()) if (!LASTING.includes(kind)) this.ids.delete(kind);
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
