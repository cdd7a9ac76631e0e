import { randomInt } from 'node:crypto';
import type { Request } from 'express';
import { ringCentralError } from './ringcentral/errors.js';
import { SimulatedMessageStore, type StoredMessage } from './ringcentral/simulated-message-store.js';
import { SimulatedOAuthServer } from './ringcentral/simulated-oauth-server.js';
import { page } from './ringcentral/paging.js';
import { type AttachedFile, readMms } from './ringcentral/read-mms.js';
import { type RateGroup, SimulatedRateLimits } from './ringcentral/simulated-rate-limits.js';
import { SimulatedSubscriptions } from './ringcentral/simulated-subscriptions.js';
import { type Reply, ScriptedApi } from './scripted-api.js';

export { ringCentralError };

export const EXTENSION = '/restapi/v1.0/account/~/extension/~';
export const INBOUND_FILTER = `${EXTENSION}/message-store/instant?type=SMS`;
export const OUTBOUND_FILTER = `${EXTENSION}/message-store?type=SMS&direction=Outbound`;
export const SUBSCRIPTION = '/restapi/v1.0/subscription';

type OAuthCall = 'authorize' | 'token' | 'revoke';
type ApiCall =
  | 'extension'
  | 'numbers'
  | 'accountNumbers'
  | 'send'
  | 'content'
  | 'list'
  | 'sync'
  | 'subscribe'
  | 'subscription'
  | 'renew'
  | 'unsubscribe';

const GROUPS: Partial<Record<ApiCall, RateGroup>> = {
  send: 'medium',
  content: 'medium',
  subscribe: 'medium',
  unsubscribe: 'medium',
  accountNumbers: 'heavy',
};

/**
 * Simulates the RingCentral API, as one extension (a user) of one account sees it through one app. The parts in
 * ./ringcentral hold its OAuth server, message store, webhook subscriptions and rate limits. A test plays the network
 * with `report` (a delivery receipt) and `receive` (an inbound message). simulators.e2e-spec.ts checks this simulator
 * against RingCentral's own SDK.
 */
export class RingCentralSimulator extends ScriptedApi<OAuthCall | ApiCall> {
  readonly accountId = String(randomInt(1e8, 1e9));
  readonly extensionId = String(randomInt(1e8, 1e9));
  readonly oauth = new SimulatedOAuthServer(this.extensionId);
  readonly store = new SimulatedMessageStore();
  readonly subscriptions = new SimulatedSubscriptions(this.extensionId);
  numbers: { phoneNumber: string; usageType: string; features: string[] }[];
  maxPerPage = 1000;
  /** This hook runs after an outbound message is stored, and before the sender gets its reply. */
  beforeReply?: (message: StoredMessage) => unknown;
  readonly limits = new SimulatedRateLimits();
  /**
   * The members of `numbers` that belong to a call queue. Their messages go to `queueStore`, which the user's API calls
   * never show.
   */
  readonly queueNumbers = new Set<string>();
  readonly queueStore = new SimulatedMessageStore();
  /** The contents of attachments, by their ids. */
  private readonly contents: AttachedFile[] = [];

  constructor(sender = '+12025550100') {
    super();
    this.numbers = [
      { phoneNumber: sender, usageType: 'DirectNumber', features: ['CallerId', 'SmsSender', 'MmsSender'] },
      { phoneNumber: '+12025550199', usageType: 'MainCompanyNumber', features: ['CallerId'] },
    ];
    const { oauth, store, subscriptions } = this;
    this.route('authorize', 'get', '/restapi/oauth/authorize', (request) => oauth.authorize(request));
    this.route('token', 'post', '/restapi/oauth/token', (request) => oauth.token(request));
    this.route('revoke', 'post', '/restapi/oauth/revoke', (request) => oauth.revoke(request));
    this.api('extension', 'get', EXTENSION, () => this.extension());
    this.api('numbers', 'get', `${EXTENSION}/phone-number`, (request) =>
      page(request, this.numbers, this.maxPerPage),
    );
    this.api('accountNumbers', 'get', '/restapi/v1.0/account/~/phone-number', (request) =>
      page(
        request,
        this.numbers.map((number) => this.withOwner(number)),
        this.maxPerPage,
      ),
    );
    this.api('send', 'post', `${EXTENSION}/sms`, ({ body }) => this.send(body));
    this.api('send', 'post', `${EXTENSION}/mms`, async (request) => {
      const { fields, files } = await readMms(request);
      return this.send(fields, files);
    });
    this.api('content', 'get', `${EXTENSION}/message-store/:id/content/:attachmentId`, ({ params }) => {
      const file = this.contents[Number(params.attachmentId)];
      if (!file) return ringCentralError(404, 'CMN-102', 'Resource is not found');
      return { status: 200, headers: { 'content-type': file.contentType }, body: file.bytes };
    });
    this.api('list', 'get', `${EXTENSION}/message-store`, (request) =>
      page(request, store.since(request.query.dateFrom as string), this.maxPerPage),
    );
    this.api('sync', 'get', `${EXTENSION}/message-sync`, (request) => store.sync(request));
    this.api('subscribe', 'post', SUBSCRIPTION, (request) => subscriptions.create(request));
    this.api('subscription', 'get', `${SUBSCRIPTION}/:id`, (request) => subscriptions.read(request));
    this.api('renew', 'post', `${SUBSCRIPTION}/:id/renew`, (request) => subscriptions.renew(request));
    this.api('unsubscribe', 'delete', `${SUBSCRIPTION}/:id`, (request) => subscriptions.remove(request));
  }

  /** The `config` of a carrier that signs in with a JWT. */
  get config() {
    const { clientId, clientSecret, jwt } = this.oauth;
    return { clientId, clientSecret, jwt, baseUrl: this.url };
  }

  get sent() {
    return this.store.records.filter(({ direction }) => direction === 'Outbound');
  }

  /** Returns the files of an MMS. */
  filesOf({ attachments = [] }: StoredMessage) {
    return attachments.filter(({ type }) => type === 'MmsAttachment').map(({ id }) => this.contents[id]);
  }

  /**
   * Changes the status of a sent message, and notifies the subscribers. As at RingCentral, the event says only that
   * something changed, and the status must be read from the message store.
   */
  report(message: StoredMessage, status: string, deliveryErrorCode?: string) {
    this.store.update(message, status, deliveryErrorCode);
    return this.subscriptions.publish(OUTBOUND_FILTER, {
      accountId: Number(this.accountId),
      extensionId: Number(this.extensionId),
      lastUpdated: message.lastModifiedTime,
      changes: [{ type: 'SMS', updatedCount: 1 }],
    });
  }

  /** Stores an inbound (MO) message from a handset, and notifies the subscribers. */
  async receive({
    from,
    to,
    body,
    media = [],
  }: {
    from: string;
    to: string;
    body: string;
    media?: AttachedFile[];
  }) {
    const message = this.storeOf(to).add({
      direction: 'Inbound',
      from: { phoneNumber: from },
      to: [{ phoneNumber: to, target: true }],
      subject: body,
      messageStatus: 'Received',
    });
    this.attach(message, media);
    if (!this.queueNumbers.has(to)) await this.announce(message);
    return message;
  }

  announce(message: StoredMessage) {
    return this.subscriptions.publish(INBOUND_FILTER, { ...message, id: String(message.id) });
  }

  private api(
    call: ApiCall,
    method: 'get' | 'post' | 'delete',
    path: string,
    handle: (request: Request) => Reply | Promise<Reply>,
  ) {
    this.route(call, method, path, (request) => {
      this.oauth.authenticate(request);
      return this.limits.apply(GROUPS[call] ?? 'light', () => handle(request));
    });
  }

  /** As at RingCentral, the text of a message is an attachment too. */
  private attach(message: StoredMessage, files: AttachedFile[]) {
    const text = { contentType: 'text/plain', bytes: Buffer.from(message.subject) };
    message.attachments = [text, ...files].map((file) => {
      const id = this.contents.push(file) - 1;
      return {
        id,
        type: file === text ? 'Text' : 'MmsAttachment',
        uri: `${this.url}${EXTENSION}/message-store/${message.id}/content/${id}`,
        contentType: file.contentType,
        size: file.bytes.length,
      };
    });
  }

  private storeOf(number: string) {
    return this.queueNumbers.has(number) ? this.queueStore : this.store;
  }

  private withOwner({ phoneNumber, usageType }: { phoneNumber: string; usageType: string }) {
    const isQueue = this.queueNumbers.has(phoneNumber);
    return {
      phoneNumber,
      usageType,
      extension: { id: isQueue ? '300' : this.extensionId, type: isQueue ? 'Department' : 'User' },
    };
  }

  private extension(): Reply {
    const body = { id: Number(this.extensionId), status: 'Enabled', account: { id: this.accountId } };
    return { status: 200, body };
  }

  private async send({ from, to, text = '' }: Request['body'], files: AttachedFile[] = []): Promise<Reply> {
    if ((!text && files.length === 0) || text.length > 1000 || !to?.[0]?.phoneNumber) {
      return ringCentralError(400, 'CMN-101', 'Parameter value is invalid');
    }
    const sender = this.numbers.find(({ phoneNumber }) => phoneNumber === from?.phoneNumber);
    if (!sender?.features.includes('SmsSender')) {
      return ringCentralError(403, 'MSG-304', "Phone number doesn't belong to extension");
    }
    if (files.length > 0 && !sender.features.includes('MmsSender'))
      return ringCentralError(403, 'MSG-242', 'The requested feature is not available');
    const message = this.storeOf(sender.phoneNumber).add({
      direction: 'Outbound',
      from,
      to,
      subject: text,
      messageStatus: 'Queued',
    });
    this.attach(message, files);
    const body = { ...message };
    await this.beforeReply?.(message);
    return { status: 200, body };
  }
}
