import { Injectable } from '@nestjs/common';
import { DatabaseService, deleteInBatches, MINUTE, PeriodicTask, Settings } from '#platform';

/** The hour outlasts any transaction that was still adding deliveries when the endpoint was deleted. */
const UNUSED_ENDPOINTS = {
  table: 'webhook_endpoints',
  where: `deleted_at < now() - interval '1 hour'
    AND NOT EXISTS (SELECT FROM webhook_deliveries WHERE endpoint_id = webhook_endpoints.id)`,
};

@Injectable()
export class WebhookRetentionTask {
  constructor(
    private readonly database: DatabaseService,
    private readonly settings: Settings,
  ) {}

  @PeriodicTask({ name: 'Deleting old webhook deliveries', everyMs: MINUTE, exclusive: true })
  async run(stop: AbortSignal): Promise<void> {
    const finished = {
      table: 'webhook_deliveries',
      where: 'created_at < $1 AND due_at IS NULL',
      values: [new Date(Date.now() - this.settings.webhookRetention)],
    };
    await deleteInBatches(this.database, finished, stop);
    await deleteInBatches(this.database, UNUSED_ENDPOINTS, stop);
  }
}
