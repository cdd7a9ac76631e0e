import { Injectable } from '@nestjs/common';
import { DatabaseService, PeriodicTask, SECOND } from '#platform';
import { MessageLifecycleService } from '../lifecycle/message-lifecycle.service.js';

const BATCH_SIZE = 500;

/** Fails texts when they expire, even in a lane that is resting or far behind. */
@Injectable()
export class MessageExpiryTask {
  constructor(
    private readonly database: DatabaseService,
    private readonly lifecycle: MessageLifecycleService,
  ) {}

  @PeriodicTask({ name: 'Expiring messages', everyMs: SECOND })
  async run(stop: AbortSignal): Promise<void> {
    for (let full = true; full && !stop.aborted;) {
      const rows = await this.database.query<{ id: string }>(
        `SELECT id FROM messages WHERE lane IS NOT NULL AND expires_at <= now() AND leased_until IS NULL
         ORDER BY expires_at LIMIT ${BATCH_SIZE}`,
      );
      if (rows.length === 0) return;
      await this.database.transaction((tx) =>
        this.lifecycle.advance(
          tx,
          rows.map(({ id }) => [id, { kind: 'expire' }]),
        ),
      );
      full = rows.length === BATCH_SIZE;
    }
  }
}
