import type { LaneWork } from '#platform';
import { closedReasonOf } from '../endpoints/closed-reason.js';
import { AdaptiveConcurrencyLimit, MAX_CONCURRENCY } from './adaptive-concurrency-limit.js';
import type { DueDelivery } from './due-deliveries.js';
import type { ReadyDelivery, WebhookDispatcher } from './webhook-dispatcher.js';
import type { EndpointLease, WebhookQueueRepository } from './webhook-queue.repository.js';
import type { PostResult } from './webhook-sender.js';

interface OutgoingDelivery {
  readonly ready: ReadyDelivery;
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
  /** The requests in flight that report a message as sent, by the message's id. */
  private readonly sentReports = new Map<string, Promise<PostResult>>();

  constructor(
    private readonly endpointLease: EndpointLease,
    private readonly queue: WebhookQueueRepository,
    private readonly dispatcher: WebhookDispatcher,
  ) {
    this.concurrency = new AdaptiveConcurrencyLimit(endpointLease.concurrency);
  }

  /** Picks the next deliveries to send. It only reads, because the lease on the endpoint covers all its rows. */
  async lease(limit: number): Promise<OutgoingDelivery[]> {
    const count = Math.min(limit, this.concurrency.freeSlots);
    if (count <= 0) return [];
    const endpoint = await this.queue.readDue(this.endpointLease, [...this.inFlight], count);
    if (!endpoint) return [];

    this.closedReason = closedReasonOf(endpoint);
    if (this.closedReason || endpoint.due.length === 0) return [];

    const prepared = await this.dispatcher.prepare(endpoint);
    this.concurrency.startRequests(prepared.length);
    const wasBusy = this.concurrency.isBusy;
    const rank = ({ delivery }: ReadyDelivery): number => (delivery.messageStatus === 'sent' ? 0 : 1);
    return prepared.sort((a, b) => rank(a) - rank(b)).map((ready) => ({ ready, wasBusy }));
  }

  /** Posts one delivery and stores the attempt. */
  async handle({ ready, wasBusy }: OutgoingDelivery): Promise<void> {
    this.inFlight.add(ready.delivery);
    const result = await this.postInOrder(ready);
    this.concurrency.finishRequest(result.attempt, wasBusy);
    await this.dispatcher.finish(this.endpointLease.endpointId, ready, result);
    this.inFlight.delete(ready.delivery);
  }

  isOver(): boolean {
    return this.closedReason !== undefined;
  }

  renew(): Promise<unknown> {
    return this.queue.renewLease(this.endpointLease);
  }

  /**
   * Other products' callbacks carry no time, and their receivers often keep whichever status came last. So a final
   * status waits for the `sent` of its message, if that is in flight.
   */
  private postInOrder(ready: ReadyDelivery): Promise<PostResult> {
    const { messageId, messageStatus } = ready.delivery;
    if (!ready.target.foreignFormat || messageId === null) return this.dispatcher.post(ready);
    const earlier = this.sentReports.get(messageId);
    if (earlier) return earlier.then(() => this.dispatcher.post(ready));
    if (messageStatus !== 'sent') return this.dispatcher.post(ready);
    const report = this.dispatcher.post(ready).finally(() => this.sentReports.delete(messageId));
    this.sentReports.set(messageId, report);
    return report;
  }
}
