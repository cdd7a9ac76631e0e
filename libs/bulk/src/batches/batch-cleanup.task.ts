import { Injectable } from '@nestjs/common';
import { MessageCancellationService } from '#messages';
import {
  type PeriodicTask,
  CHORES,
  DatabaseService,
  deleteInBatches,
  Extends,
  SECOND,
  Settings,
} from '#platform';

const HALF_CANCELED = 'SELECT id FROM batches WHERE canceled_at IS NOT NULL AND waiting > 0';
const OLD_BATCHES = { table: 'batches', where: 'created_at < $1 AND updated_at < $1 AND waiting = 0' };

/** Finishes a cancel that a crash cut short or a worker slipped past, and enforces MESSAGE_RETENTION. */
@Injectable()
@Extends(CHORES)
export class BatchCleanupTask implements PeriodicTask {
  readonly name = 'Tidying batches';
  readonly everyMs = 10 * SECOND;
  readonly exclusive = true;

  constructor(
    private readonly database: DatabaseService,
    private readonly settings: Settings,
    private readonly cancellation: MessageCancellationService,
  ) {}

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
