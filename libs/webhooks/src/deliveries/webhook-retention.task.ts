import { Injectable } from '@nestjs/common';
import { MINUTE, PeriodicTask, Settings } from '#platform';
import { WebhookEndpointsRepository } from '../endpoints/webhook-endpoints.repository.js';
import { WebhookDeliveriesRepository } from './webhook-deliveries.repository.js';

/**
 * Deletes finished deliveries once they are older than the retention period, and then the deleted endpoints
 * that no delivery refers to any more.
 */
@Injectable()
export class WebhookRetentionTask {
  constructor(
    private readonly deliveries: WebhookDeliveriesRepository,
    private readonly endpoints: WebhookEndpointsRepository,
    private readonly settings: Settings,
  ) {}

  @PeriodicTask({ name: 'Deleting old webhook deliveries', everyMs: MINUTE, exclusive: true })
  async run(stop: AbortSignal): Promise<void> {
    await this.deliveries.deleteFinishedBefore(new Date(Date.now() - this.settings.webhookRetention), stop);
    await this.endpoints.purgeDeleted(stop);
  }
}
