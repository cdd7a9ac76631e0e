import type { LaneWork } from '#platform';
import { payloadOf } from '../deliveries/plain-status-delivery.js';
import { closedReasonOf } from '../endpoints/closed-reason.js';
import { AdaptiveConcurrencyLimit, MAX_CONCURRENCY } from './adaptive-concurrency-limit.js';
import type { DueDelivery } from './due-deliveries.js';
import { WebhookAttemptWriter } from './webhook-attempt-writer.js';
import { type EndpointLease, WebhookQueueRepository } from './webhook-queue.repository.js';
import { WebhookSender, type WebhookTarget } from './webhook-sender.js';

interface OutgoingDelivery {
  readonly delivery: DueDelivery;
  readonly payload: string;
  readonly target: WebhookTarget;
  /** Whether the endpoint was busy when this request started. Only then does a success raise its limit. */
  readonly wasBusy: boolean;
}

/**
 * The work of one turn on an endpoint's lane. `LaneTurn` drives it: it calls `lease` whenever there is room for
 * more deliveries, `handle` for each of them concurrently, and `renew` every few seconds.
 *
 * The endpoint is read again with each batch of deliveries, so a new URL or secret applies from the next batch.
 */
export class WebhookLaneWork implements LaneWork<OutgoingDelivery> {
  /** Twice the most requests in flight, so that new ones start while earlier results are being written. */
  readonly capacity = 2 * MAX_CONCURRENCY;
  readonly concurrency: AdaptiveConcurrencyLimit;
  /** Why nothing may be sent to the endpoint, if the last read found it closed. */
  closedReason?: string;
  /** A delivery stays due in the database until its attempt is stored, so the next read must skip these. */
  private readonly inFlight = new Set<DueDelivery>();

  constructor(
    private readonly endpointLease: EndpointLease,
    private readonly queue: WebhookQueueRepository,
    private readonly sender: WebhookSender,
    private readonly attemptWriter: WebhookAttemptWriter,
  ) {
    this.concurrency = new AdaptiveConcurrencyLimit(endpointLease.concurrency);
  }

  /** Picks the next deliveries to send. It only reads, because the lease on the endpoint covers all its rows. */
  async lease(limit: number): Promise<OutgoingDelivery[]> {
    const count = Math.min(limit, this.concurrency.freeSlots);
    if (count <= 0) return [];
    const endpoint = await this.queue.readDue(this.endpointLease, [...this.inFlight], count);
    if (!endpoint) return [];

    const { url, due } = endpoint;
    this.closedReason = closedReasonOf(endpoint);
    if (url === null || this.closedReason || due.length === 0) return [];

    const target = this.sender.prepareTarget({ ...endpoint, url });
    this.concurrency.startRequests(due.length);
    const wasBusy = this.concurrency.isBusy;
    const app = { id: endpoint.appId, tenantId: endpoint.tenantId };
    return due.map((delivery) => ({ delivery, payload: payloadOf(delivery, app), target, wasBusy }));
  }

  /** Posts one delivery and stores the attempt. */
  async handle({ delivery, payload, target, wasBusy }: OutgoingDelivery): Promise<void> {
    const { endpointId } = this.endpointLease;
    this.inFlight.add(delivery);
    const { attempt, retryAfter } = await this.sender.post(target, { id: delivery.id, payload });
    this.concurrency.finishRequest(attempt, wasBusy);
    await this.attemptWriter.store({ endpointId, delivery, url: target.url, attempt, retryAfter });
    this.inFlight.delete(delivery);
  }

  isOver(): boolean {
    return this.closedReason !== undefined;
  }

  renew(): Promise<unknown> {
    return this.queue.renewLease(this.endpointLease);
  }
}
