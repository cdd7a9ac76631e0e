import { Injectable } from '@nestjs/common';
import { DatabaseService, PeriodicTask, SECOND } from '#platform';
import { MessageLifecycleService } from '../lifecycle/message-lifecycle.service.js';
import { MessageQueueRepository } from '../message-queue.repository.js';

const BATCH_SIZE = 500;

/** Fails the messages that expire while they wait. Their lane may be too far behind, or resting, to notice in time. */
@Injectable()
export class MessageExpiryTask {
  constructor(
    private readonly database: DatabaseService,
    private readonly queue: MessageQueueRepository,
    private readonly lifecycle: MessageLifecycleService,
  ) {}

  @PeriodicTask({ name: 'Expiring messages', everyMs: SECOND })
  async run(stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      const ids = await this.queue.findExpiredIds(BATCH_SIZE);
      if (ids.length === 0) return;
      await this.database.transaction((tx) =>
        this.lifecycle.apply(
          tx,
          ids.map((id) => [id, { kind: 'expire' }]),
        ),
      );
      if (ids.length < BATCH_SIZE) return;
    }
  }
}
