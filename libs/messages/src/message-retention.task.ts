import { Injectable } from '@nestjs/common';
import { DatabaseService, deleteInBatches, MINUTE, PeriodicTask, Settings } from '#platform';

/** A text that was scheduled long ago may have left just now, so its last change counts too. */
const OLD_MESSAGES = { table: 'messages', where: 'created_at < $1 AND updated_at < $1 AND lane IS NULL' };

/** No cap looks further back than the start of this month. */
const OLD_KEY_USAGE = { table: 'key_usage', where: 'day < current_date - 40' };

/** Enforces MESSAGE_RETENTION. A text that still waits is never deleted. */
@Injectable()
export class MessageRetentionTask {
  constructor(
    private readonly database: DatabaseService,
    private readonly settings: Settings,
  ) {}

  @PeriodicTask({ name: 'Deleting old messages', everyMs: MINUTE, exclusive: true })
  async run(stop: AbortSignal): Promise<void> {
    await deleteInBatches(this.database, OLD_KEY_USAGE, stop);
    const { messageRetention } = this.settings;
    if (messageRetention === undefined) return;
    const values = [new Date(Date.now() - messageRetention)];
    await deleteInBatches(this.database, { ...OLD_MESSAGES, values }, stop);
  }
}
