import { Injectable } from '@nestjs/common';
import { MessageCancellationService } from '#messages';
import { PeriodicTask, SECOND, Settings } from '#platform';
import { BatchesRepository } from './batches.repository.js';

/**
 * A periodic task with two jobs. It finishes canceling any batch that still has waiting messages, because a crash cut
 * the cancellation short or a worker held some of them at the time. It also deletes the finished batches that are
 * older than MESSAGE_RETENTION.
 */
@Injectable()
export class BatchCleanupTask {
  constructor(
    private readonly repository: BatchesRepository,
    private readonly settings: Settings,
    private readonly cancellation: MessageCancellationService,
  ) {}

  @PeriodicTask({ name: 'Tidying batches', everyMs: 10 * SECOND, exclusive: true })
  async run(stop: AbortSignal): Promise<void> {
    for (const id of await this.repository.findPartlyCanceledIds()) {
      await this.cancellation.cancelBatch(id, stop);
    }
    const { messageRetention } = this.settings;
    if (messageRetention === undefined) return;
    await this.repository.deleteFinishedBefore(new Date(Date.now() - messageRetention), stop);
  }
}
