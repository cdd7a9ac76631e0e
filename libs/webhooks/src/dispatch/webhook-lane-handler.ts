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

  async takeTurn({ id }: Lane, stop: AbortSignal): Promise<boolean> {
    const lease = await this.queue.acquireLease(id);
    if (!lease) return false;
    const work = new WebhookLaneWork(lease, this.queue, this.sender, this.attemptWriter);
    try {
      const more = await new LaneTurn(work, stop).take();
      return work.closedReason ? await this.queue.failDueIfClosed(lease, work.closedReason) : more;
    } finally {
      await this.queue.releaseLease({ ...lease, concurrency: work.concurrency.limit });
    }
  }
}
