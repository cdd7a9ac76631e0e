import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type FindOptionsWhere, Repository } from 'typeorm';
import {
  DatabaseService,
  deleteInBatches,
  type PageDto,
  type PageQueryDto,
  readPage,
  type Tx,
} from '#platform';
import { Batch } from './batch.entity.js';

/** What a new batch is stored with. All its messages start out as `waiting`. */
export type NewBatch = Pick<
  Batch,
  'id' | 'tenantId' | 'appId' | 'from' | 'waiting' | 'rejected' | 'segments' | 'cost'
> &
  Partial<Pick<Batch, 'body' | 'reference' | 'sendAt'>>;

/** What to add to a batch's counts and to its causes of failure. A count that messages have left is negative. */
export type BatchProgress = Pick<
  Batch,
  'id' | 'waiting' | 'sent' | 'delivered' | 'failed' | 'canceled' | 'failures'
>;

/** The rows are locked in the order of their ids, so that two transactions cannot deadlock. */
const APPLY_PROGRESS = `
  WITH locked AS MATERIALIZED (SELECT id FROM batches WHERE id = ANY ($2) ORDER BY id FOR NO KEY UPDATE)
  UPDATE batches SET waiting = batches.waiting + change.waiting, sent = batches.sent + change.sent,
    delivered = batches.delivered + change.delivered, failed = batches.failed + change.failed,
    canceled = batches.canceled + change.canceled, updated_at = now(),
    failures = batches.failures || (
      SELECT coalesce(jsonb_object_agg(code, cause || jsonb_build_object(
        'count', (cause ->> 'count')::int + coalesce((batches.failures -> code ->> 'count')::int, 0))), '{}')
      FROM jsonb_each(change.failures) AS added (code, cause))
  FROM locked JOIN json_to_recordset($1)
    AS change (id text, waiting int, sent int, delivered int, failed int, canceled int, failures jsonb)
    ON change.id = locked.id
  WHERE batches.id = locked.id AND batches.id = ANY ($2)`;

const FIND_PARTLY_CANCELED = 'SELECT id FROM batches WHERE canceled_at IS NOT NULL AND waiting > 0';
const OLD_BATCHES = { table: 'batches', where: 'created_at < $1 AND updated_at < $1 AND waiting = 0' };

@Injectable()
export class BatchesRepository {
  constructor(
    @InjectRepository(Batch) private readonly batches: Repository<Batch>,
    private readonly database: DatabaseService,
  ) {}

  findOne(where: FindOptionsWhere<Batch>): Promise<Batch | null> {
    return this.batches.findOneBy(where);
  }

  findPage(where: FindOptionsWhere<Batch>, page: PageQueryDto): Promise<PageDto & { rows: Batch[] }> {
    return readPage(this.batches, where, page);
  }

  findAndLock(tx: Tx, where: FindOptionsWhere<Batch>): Promise<Batch | null> {
    return tx.findOne(Batch, { where, lock: { mode: 'for_no_key_update' } });
  }

  /** Finds the batches that were canceled and still have waiting messages. */
  async findPartlyCanceledIds(): Promise<string[]> {
    const rows = await this.database.query<{ id: string }>(FIND_PARTLY_CANCELED);
    return rows.map(({ id }) => id);
  }

  async insert(tx: Tx, batch: NewBatch): Promise<void> {
    await tx.insert(Batch, batch);
  }

  async markCanceled(tx: Tx, id: string): Promise<void> {
    await tx.update(Batch, { id }, { canceledAt: new Date() });
  }

  /** Takes at most one change for each batch. */
  async applyProgress(tx: Tx, changes: readonly BatchProgress[]): Promise<void> {
    await this.database.query(APPLY_PROGRESS, [JSON.stringify(changes), changes.map(({ id }) => id)], tx);
  }

  /** Deletes the batches that have no waiting messages and have not changed since the cutoff. */
  deleteFinishedBefore(cutoff: Date, stop: AbortSignal): Promise<void> {
    return deleteInBatches(this.database, { ...OLD_BATCHES, values: [cutoff] }, stop);
  }
}
