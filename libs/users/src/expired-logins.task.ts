import { Injectable } from '@nestjs/common';
import { type PeriodicTask, CHORES, DatabaseService, deleteInBatches, Extends, HOUR } from '#platform';

@Injectable()
@Extends(CHORES)
export class ExpiredLoginsTask implements PeriodicTask {
  readonly name = 'Forgetting expired logins and links';
  readonly everyMs = HOUR;

  constructor(private readonly database: DatabaseService) {}

  async run(stop: AbortSignal): Promise<void> {
    for (const table of ['logins', 'tickets']) {
      await deleteInBatches(this.database, { table, where: 'expires_at <= now()' }, stop);
    }
  }
}
