import { Injectable } from '@nestjs/common';
import { DatabaseService, deleteInBatches, HOUR, PeriodicTask } from '#platform';

@Injectable()
export class ExpiredLoginsTask {
  constructor(private readonly database: DatabaseService) {}

  @PeriodicTask({ name: 'Forgetting expired logins and links', everyMs: HOUR })
  async deleteExpired(stop: AbortSignal): Promise<void> {
    for (const table of ['logins', 'tickets']) {
      await deleteInBatches(this.database, { table, where: 'expires_at <= now()' }, stop);
    }
  }
}
