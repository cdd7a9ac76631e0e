import { Injectable } from '@nestjs/common';
import { MINUTE, PartitionService, PeriodicTask } from '#platform';
import { WebhookEndpointsRepository } from '../endpoints/webhook-endpoints.repository.js';

/**
 * Deletes finished deliveries once they are older than the retention period, and then the endpoints, deleted or made
 * for callbacks, that no delivery refers to any more.
 */
@Injectable()
export class WebhookRetentionTask {
  constructor(
    private readonly partitions: PartitionService,
    private readonly endpoints: WebhookEndpointsRepository,
  ) {}

  @PeriodicTask({ name: 'Deleting old webhook deliveries', everyMs: MINUTE, exclusive: true })
  async run(stop: AbortSignal): Promise<void> {
    // A replay can make an old delivery pending at any moment.
    await this.partitions.expire('webhook_log', { where: 'due_at IS NOT NULL', mayBecomeTrue: true }, stop);
    await this.endpoints.purgeUnused(stop);
  }
}
