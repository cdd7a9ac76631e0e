import type { LaneWork } from '#platform';
import { AdaptiveConcurrencyLimit, MOST_AT_ONCE } from './adaptive-concurrency-limit.js';
import { closureOf } from './endpoint-lane.js';
import type { WebhookAttemptWriter } from './webhook-attempt-writer.js';
import type { DueDelivery, LaneLease, WebhookQueueRepository } from './webhook-queue.repository.js';
import type { Address, WebhookSender } from './webhook-sender.js';

interface Parcel {
  readonly delivery: DueDelivery;
  readonly address: Address;
  readonly busy: boolean;
}

/** One turn's work on an endpoint. A change to the endpoint applies from the next rows that are read. */
export class WebhookLaneWork implements LaneWork<Parcel> {
  /** Twice the sockets, so that requests go on while the results of earlier ones are being written. */
  readonly capacity = 2 * MOST_AT_ONCE;
  readonly concurrency: AdaptiveConcurrencyLimit;
  /** Why nothing may be sent to the endpoint, if that is how it was last found. */
  closure?: string;
  private readonly inHand = new Set<string>();

  constructor(
    private readonly held: LaneLease,
    private readonly queue: WebhookQueueRepository,
    private readonly sender: WebhookSender,
    private readonly attemptWriter: WebhookAttemptWriter,
  ) {
    this.concurrency = new AdaptiveConcurrencyLimit(held.concurrency);
  }

  async lease(limit: number): Promise<Parcel[]> {
    const room = Math.min(limit, this.concurrency.room);
    const slice = room > 0 ? await this.queue.read(this.held, [...this.inHand], room) : undefined;
    if (!slice) return [];
    const { url, due } = slice;
    this.closure = closureOf(slice);
    if (url === null || this.closure || due.length === 0) return [];

    const address = this.sender.addressOf({ ...slice, url });
    const { busy } = this.concurrency.opened(due.length);
    return due.map((delivery) => ({ delivery, address, busy }));
  }

  async handle({ delivery, address, busy }: Parcel): Promise<void> {
    this.inHand.add(delivery.id);
    const posted = await this.sender.post(address, delivery);
    this.concurrency.closed(posted.attempt, busy);
    await this.attemptWriter.store({
      endpointId: this.held.endpointId,
      delivery,
      url: address.url,
      ...posted,
    });
    this.inHand.delete(delivery.id);
  }

  renew(): Promise<unknown> {
    return this.queue.renew(this.held);
  }
}
