import { Injectable } from '@nestjs/common';
import { DatabaseService, deleteInBatches, type Tx } from '#platform';

const SUM = `
  SELECT id AS "keyId", coalesce(sum(messages) FILTER (WHERE day = $2), 0)::bigint AS today,
    coalesce(sum(messages), 0)::bigint AS month
  FROM unnest($1::text[]) AS id LEFT JOIN key_usage ON key_id = id AND day >= $3 GROUP BY id`;

const ADD = `
  INSERT INTO key_usage (key_id, day, messages) SELECT id, $1, taken FROM unnest($2::text[], $3::int[]) AS t (id, taken)
  ON CONFLICT (key_id, day) DO UPDATE SET messages = key_usage.messages + excluded.messages`;

/** How many messages a key has had accepted so far on one day, and in that day's month. */
export interface KeyTotals {
  readonly keyId: string;
  readonly today: number;
  readonly month: number;
}

/** Counts the messages of the keys that have a cap. A `day` is a date in UTC, such as `2026-03-01`. */
@Injectable()
export class KeyUsageRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Locks the keys' counts until the transaction ends, and reads them. */
  async lockTotals(
    tx: Tx,
    keyIds: readonly string[],
  ): Promise<{ now: Date; day: string; totals: KeyTotals[] }> {
    await this.database.lock(tx, ...keyIds.map((keyId) => `caps:${keyId}`));
    // The clock is read after the wait for the lock, which may have lasted past midnight.
    const now = new Date();
    const day = now.toISOString().slice(0, 10);
    return {
      now,
      day,
      totals: await this.database.query<KeyTotals>(SUM, [keyIds, day, `${day.slice(0, 8)}01`], tx),
    };
  }

  async add(tx: Tx, day: string, counts: readonly { keyId: string; taken: number }[]): Promise<void> {
    await this.database.query(
      ADD,
      [day, counts.map(({ keyId }) => keyId), counts.map(({ taken }) => taken)],
      tx,
    );
  }

  /** No cap looks further back than the start of this month. */
  deleteOldDays(stop: AbortSignal): Promise<void> {
    return deleteInBatches(this.database, { table: 'key_usage', where: 'day < current_date - 40' }, stop);
  }
}
