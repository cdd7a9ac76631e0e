import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';
import type { Batch } from './batch.entity.js';

const LOCK = 'SELECT id, failures FROM batches WHERE id = ANY ($1) ORDER BY id FOR NO KEY UPDATE';
const SAVE_FAILURES = 'UPDATE batches SET failures = $2 WHERE id = $1';

const BLANK_UNUSED_BODIES = `
  UPDATE batches SET body = '' WHERE id = ANY ($1) AND body <> ''
    AND (SELECT true FROM messages WHERE batch_id = batches.id COLLATE "default" AND NOT redacted LIMIT 1) IS NULL`;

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

  /** Call `lock` first. Otherwise two transactions that redact the last two messages could each see the other's unredacted. */
  async blankUnusedBodies(tx: Tx, ids: readonly string[]): Promise<void> {
    await this.database.query(BLANK_UNUSED_BODIES, [ids], tx);
  }
}
