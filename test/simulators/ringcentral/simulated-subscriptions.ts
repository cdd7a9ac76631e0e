import { randomUUID } from 'node:crypto';
import type { Request } from 'express';
import { postToLoopback, ScriptedApiError, type Reply } from '../scripted-api.js';
import { ringCentralError } from './errors.js';

interface Subscription {
  id: string;
  status: 'Active' | 'Blacklisted';
  eventFilters: string[];
  deliveryMode: { transportType: string; address: string; verificationToken?: string };
  expiresIn: number;
  expirationTime: string;
}

const MAX_HANDSHAKE_BYTES = 1024;
const JSON_TYPE = { 'content-type': 'application/json' };

/**
 * Simulates RingCentral's webhook subscriptions. A subscriber must echo a validation token when it subscribes, and is
 * then posted the events that match its filters, until the subscription expires or is blacklisted.
 */
export class SimulatedSubscriptions {
  /** The longest lifetime that a subscription is granted, whatever it asks for. */
  lifetimeSeconds = 604_800;
  /** While set, events are dropped, as when the subscriber cannot be reached. */
  muted = false;
  private all: Subscription[] = [];

  constructor(private readonly ownerId: string) {}

  get live() {
    return this.all.filter(({ expirationTime }) => Date.parse(expirationTime) > Date.now());
  }

  get active() {
    return this.live.filter(({ status }) => status === 'Active');
  }

  async create(request: Request): Promise<Reply> {
    const { eventFilters, deliveryMode, expiresIn = Infinity } = request.body;
    if (!eventFilters?.length) return ringCentralError(400, 'SUB-508', 'Invalid event filters');
    if (deliveryMode?.transportType !== 'WebHook')
      return ringCentralError(400, 'CMN-101', 'Invalid deliveryMode');
    if (!(await this.handshake(deliveryMode.address).catch(() => false))) {
      return ringCentralError(400, 'SUB-525', 'WebHook server response is invalid');
    }
    const subscription: Subscription = {
      id: randomUUID(),
      status: 'Active',
      eventFilters,
      deliveryMode,
      ...this.lease(Math.min(expiresIn, this.lifetimeSeconds)),
    };
    this.all.push(subscription);
    return { status: 200, body: subscription };
  }

  read(request: Request): Reply {
    return { status: 200, body: this.find(request) };
  }

  renew(request: Request): Reply {
    const subscription = this.find(request);
    return { status: 200, body: Object.assign(subscription, this.lease(subscription.expiresIn)) };
  }

  remove(request: Request): Reply {
    const removed = this.find(request);
    this.all = this.all.filter((subscription) => subscription !== removed);
    return { status: 204 };
  }

  blacklist() {
    for (const subscription of this.all) subscription.status = 'Blacklisted';
  }

  forget() {
    this.all = [];
  }

  /** Posts an event to each active subscription that has the filter, and gives their HTTP statuses. */
  publish(filter: string, body: unknown) {
    const subscribers = this.muted
      ? []
      : this.active.filter(({ eventFilters }) => eventFilters.includes(filter));
    return Promise.all(
      subscribers.map(async ({ id, deliveryMode: { address, verificationToken } }) => {
        const headers = {
          ...JSON_TYPE,
          ...(verificationToken && { 'verification-token': verificationToken }),
        };
        const timestamp = new Date().toISOString();
        const event = {
          uuid: randomUUID(),
          event: filter,
          timestamp,
          subscriptionId: id,
          ownerId: this.ownerId,
          body,
        };
        return (await postToLoopback(address, headers, JSON.stringify(event))).status;
      }),
    );
  }

  private async handshake(address: string) {
    const token = randomUUID();
    const reply = await postToLoopback(address, { ...JSON_TYPE, 'validation-token': token });
    const head = [...reply.headers].map(([name, value]) => `${name}: ${value}\r\n`).join('');
    return (
      reply.status === 200 &&
      reply.headers.get('validation-token') === token &&
      reply.headers.get('content-type')?.startsWith('application/json') &&
      Buffer.byteLength(`HTTP/1.1 200 OK\r\n${head}\r\n${await reply.text()}`) <= MAX_HANDSHAKE_BYTES
    );
  }

  private lease(expiresIn: number) {
    return { expiresIn, expirationTime: new Date(Date.now() + expiresIn * 1000).toISOString() };
  }

  private find(request: Request) {
    const subscription = this.live.find(({ id }) => id === request.params.id);
    if (!subscription) throw new ScriptedApiError(ringCentralError(404, 'CMN-102', 'Resource is not found'));
    return subscription;
  }
}
