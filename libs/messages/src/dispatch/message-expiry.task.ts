import { Injectable } from '@nestjs/common';
import { DatabaseService, PeriodicTask, SECOND } from '#platform';
import { MessageLifecycleService } from '../lifecycle/message-lifecycle.service.js';
import { MessageSlicesRepository } from '../queue/message-slices.repository.js';

const SLICES_AT_ONCE = 10;

/** Fails the messages that expire while they wait. Their lane may be too far behind, or resting, to notice in time. */
@Injectable()
export class MessageExpiryTask {
  constructor(
    private readonly database: DatabaseService,
    private readonly slices: MessageSlicesRepository,
    private readonly lifecycle: MessageLifecycleService,
  ) {}

  @PeriodicTask({ name: 'Expiring messages', everyMs: SECOND })
  async run(stop: AbortSignal): Promise<void> {
    for (let hasMore = true; hasMore && !stop.aborted;) {
      hasMore = await this.database.transaction(async (tx) => {
        const expired = await this.slices.takeExpired(tx, SLICES_AT_ONCE);
        // A message that a worker holds does not expire, and is put into a new slice.
        await this.lifecycle.apply(
          tx,
          expired.flat().map((id) => [id, { kind: 'expire' }]),
        );
        return expired.length === SLICES_AT_ONCE;
      });
    }
  }
}
