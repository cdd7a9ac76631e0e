import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';

/**
 * A transaction that has written nothing in its first minute, and waits for no lock, is a reader such as a backup. The
 * margin covers the moment between a transaction's start and its showing in `pg_stat_activity`.
 */
const READ = `
  SELECT now(), least(now(), min(xact_start)) - interval '250 milliseconds' AS horizon FROM pg_stat_activity
  WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()
    AND application_name <> 'postern-session'
    AND (backend_xid IS NOT NULL OR wait_event_type = 'Lock' OR xact_start > now() - interval '1 minute')`;

export interface CommitHorizon {
  /** The time by the database's clock. */
  readonly now: Date;
  /** Every row that was created up to this time has been committed, or never will be. */
  readonly horizon: Date;
}

/**
 * A row's `created_at` is no earlier than the start of its transaction, and a long bulk list commits many seconds later. Code
 * that walks a table by time, and never looks back, must therefore stay behind the oldest open transaction.
 */
@Injectable()
export class CommitHorizonRepository {
  constructor(private readonly database: DatabaseService) {}

  async read(tx?: Tx): Promise<CommitHorizon> {
    const [row] = (await this.database.query<CommitHorizon>(READ, [], tx)) as [CommitHorizon];
    return row;
  }
}
