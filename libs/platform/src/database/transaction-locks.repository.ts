import type { DatabaseService, Tx } from './database.service.js';

/** The advisory locks behind `DatabaseService.lock`. PostgreSQL releases them when the transaction ends. */
export class TransactionLocksRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Takes the locks in sorted order, so that two calls that share some names cannot deadlock. */
  async lock(tx: Tx, names: readonly string[]): Promise<void> {
    await this.database.query(
      {
        name: 'transaction-locks',
        text: 'SELECT pg_advisory_xact_lock(hashtextextended(name, 0)) FROM unnest($1::text[]) AS name',
      },
      [names.toSorted()],
      tx,
    );
  }
}
