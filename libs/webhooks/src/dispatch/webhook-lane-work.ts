import type { LaneWork } from '#platform';
import { AdaptiveConcurrencyLimit, MAX_CONCURRENCY } from './adaptive-concurrency-limit.js';
import { closedReasonOf } from './endpoint-lane.js';
import type { WebhookAttemptWriter } from './webhook-attempt-writer.js';
import type { DueDelivery, EndpointLease, WebhookQueueRepository } from './webhook-queue.repository.js';
import type { WebhookTarget, WebhookSender } from './webhook-sender.js';

interface OutgoingDelivery {
  readonly delivery: DueDelivery;
  readonly address: WebhookTarget;
  readonly busy: boolean;
}

/** One turn's work on an endpoint. A change to the endpoint applies from the next rows that are read. */
export class WebhookLaneWork implements LaneWork<OutgoingDelivery> {
  /** Twice the sockets, so that requests go on while the results of earlier ones are being written. */
  readonly capacity = 2 * MAX_CONCURRENCY;
  readonly concurrency: AdaptiveConcurrencyLimit;
  /** Why nothing may be sent to the endpoint, if that is how it was last found. */
  closedReason?: string;
  private readonly inFlightIds = new Set<string>();

  constructor(
    private readonly endpointLease: EndpointLease,
    private readonly queue: WebhookQueueRepository,
    private readonly sender: WebhookSender,
    private readonly attemptWriter: WebhookAttemptWriter,
  ) {
    this.concurrency = new AdaptiveConcurrencyLimit(endpointLease.concurrency);
  }

  async lease(limit: number): Promise<OutgoingDelivery[]> {
    const room = Math.min(limit, this.concurrency.freeSlots);
    const slice =
      room > 0 ? await this.queue.readDue(this.endpointLease, [...this.inFlightIds], room) : undefined;
    if (!slice) return [];
    const { url, due } = slice;
    this.closedReason = closedReasonOf(slice);
    if (url === null || this.closedReason || due.length === 0) return [];

    const address = this.sender.prepareTarget({ ...slice, url });
    const { busy } = this.concurrency.startRequests(due.length);
    return due.map((delivery) => ({ delivery, address, busy }));
  }

  async handle({ delivery, address, busy }: OutgoingDelivery): Promise<void> {
    this.inFlightIds.add(delivery.id);
    const posted = await this.sender.post(address, delivery);
    this.concurrency.finishRequest(posted.attempt, busy);
    await this.attemptWriter.store({
      endpointId: this.endpointLease.endpointId,
      delivery,
      url: address.url,
      ...posted,
    });
    this.inFlightIds.delete(delivery.id);
  }

  renew(): Promise<unknown> {
    return this.queue.renewLease(this.endpointLease);
  }
}
