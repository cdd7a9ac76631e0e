import { Injectable } from '@nestjs/common';
import { type Lane, type LaneHandler, LaneTurn } from '#platform';
import { WebhookAttemptWriter } from './webhook-attempt-writer.js';
import { WebhookLaneWork } from './webhook-lane-work.js';
import { WebhookQueueRepository } from './webhook-queue.repository.js';
import { WebhookSender } from './webhook-sender.js';

@Injectable()
export class WebhookLaneHandler implements LaneHandler {
  readonly kind = 'webhook';

  constructor(
    private readonly queue: WebhookQueueRepository,
    private readonly sender: WebhookSender,
    private readonly attemptWriter: WebhookAttemptWriter,
  ) {}

  overdue(): Promise<Lane[]> {
    return this.queue.findOverdueLanes();
  }

  async takeTurn({ id: endpointId }: Lane, stop: AbortSignal): Promise<boolean> {
    const lease = await this.queue.acquireLease(endpointId);
    if (!lease) return false;
    const work = new WebhookLaneWork(lease, this.queue, this.sender, this.attemptWriter);
    try {
      const hasMore = await new LaneTurn(work, stop).take();
      // A closed endpoint is sent nothing. Its due deliveries are marked as failed, to be recovered later.
      if (work.closedReason) return await this.queue.failDueIfClosed(lease, work.closedReason);
      return hasMore;
    } finally {
      await this.queue.releaseLease({ ...lease, concurrency: work.concurrency.limit });
    }
  }
}
