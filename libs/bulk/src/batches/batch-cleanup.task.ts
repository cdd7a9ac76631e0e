import { Injectable } from '@nestjs/common';
import { MessageCancellationService } from '#messages';
import { DatabaseService, deleteInBatches, PeriodicTask, SECOND, Settings } from '#platform';

const HALF_CANCELED = 'SELECT id FROM batches WHERE canceled_at IS NOT NULL AND waiting > 0';
const OLD_BATCHES = { table: 'batches', where: 'created_at < $1 AND updated_at < $1 AND waiting = 0' };

/** Finishes a cancel that a crash cut short or a worker slipped past, and enforces MESSAGE_RETENTION. */
@Injectable()
export class BatchCleanupTask {
  constructor(
    private readonly database: DatabaseService,
    private readonly settings: Settings,
    private readonly cancellation: MessageCancellationService,
  ) {}

  @PeriodicTask({ name: 'Tidying batches', everyMs: 10 * SECOND, exclusive: true })
  async run(stop: AbortSignal): Promise<void> {
    for (const { id } of await this.database.query<{ id: string }>(HALF_CANCELED)) {
      await this.cancellation.cancelBatch(id, stop);
    }
    const { messageRetention } = this.settings;
    if (messageRetention === undefined) return;
    const values = [new Date(Date.now() - messageRetention)];
    await deleteInBatches(this.database, { ...OLD_BATCHES, values }, stop);
  }
}
