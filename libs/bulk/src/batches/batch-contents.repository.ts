import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';
import type { Batch } from './batch.entity.js';

const LOCK = 'SELECT id, failures FROM batches WHERE id = ANY ($1) ORDER BY id FOR NO KEY UPDATE';
const SAVE_FAILURES = 'UPDATE batches SET failures = $2 WHERE id = $1';

const COUNT_REDACTED = `
  UPDATE batches SET redacted = redacted + $2,
    body = CASE WHEN body IS NOT NULL AND redacted + $2 >= waiting + sent + delivered + failed + canceled THEN '' ELSE body END
  WHERE id = $1`;

/** Rewrites the columns of a batch that can quote its messages. */
@Injectable()
export class BatchContentsRepository {
  constructor(private readonly database: DatabaseService) {}

  lock(tx: Tx, ids: readonly string[]): Promise<Pick<Batch, 'id' | 'failures'>[]> {
    return this.database.query(LOCK, [ids], tx);
  }

  async saveFailures(tx: Tx, id: string, failures: Batch['failures']): Promise<void> {
    await this.database.query(SAVE_FAILURES, [id, JSON.stringify(failures)], tx);
  }

  /** Counts more of a batch's messages as redacted, and blanks its body with the last of them. */
  async countRedacted(tx: Tx, id: string, count: number): Promise<void> {
    await this.database.query(COUNT_REDACTED, [id, count], tx);
  }
}
