import { Injectable } from '@nestjs/common';
import { type Lane, type LaneHandler, LaneTurn, WakeUpSignal } from '#platform';
import { WebhookDispatcher } from './webhook-dispatcher.js';
import { WebhookLaneWork } from './webhook-lane-work.js';
import { WebhookQueueRepository } from './webhook-queue.repository.js';

/**
 * Where a worker starts on webhooks. Each endpoint has a lane, which is its queue of deliveries.
 * `LaneProcessor` calls `takeTurn` when a lane has been woken: by `WebhookFanOutObserver`, by a replay, or
 * because `findOverdueLanes` listed it.
 *
 * A turn leases the endpoint so that no other worker sends to it, sends its due deliveries for a while
 * through `WebhookLaneWork`, and releases the lease.
 */
@Injectable()
export class WebhookLaneHandler implements LaneHandler {
  readonly kind = 'webhook';

  constructor(
    private readonly queue: WebhookQueueRepository,
    private readonly dispatcher: WebhookDispatcher,
  ) {}

  /** Asked every second. This is how retries that have fallen due, and lanes whose job was lost, get a turn. */
  findOverdueLanes(): Promise<Lane[]> {
    return this.queue.findOverdueLanes();
  }

  /** Returns whether more deliveries may be due, in which case the lane is queued for another turn. */
  async takeTurn({ id: endpointId }: Lane, stop: AbortSignal, wakeUps: WakeUpSignal): Promise<boolean> {
    const lease = await this.queue.acquireLease(endpointId);
    if (!lease) return false;
    const work = new WebhookLaneWork(lease, this.queue, this.dispatcher);
    try {
      const hasMore = await new LaneTurn(work, stop, wakeUps).run();
      // A closed endpoint is sent nothing. Its due deliveries are marked as failed, to be recovered later.
      if (work.closedReason) return await this.queue.failDueIfClosed(lease, work.closedReason);
      return hasMore;
    } finally {
      await this.queue.releaseLease({ ...lease, concurrency: work.concurrency.limit });
    }
  }
}
