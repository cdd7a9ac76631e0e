import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Raw, type Repository } from 'typeorm';
import { inReach, type Principal } from '#access';
import { DatabaseService, type PageDto, readPage, type Tx } from '#platform';
import type { TenantPageQueryDto } from '#tenants';
import { Erasure } from './erasure.entity.js';

/** Each tenant gets one turn in a round, however many erasures it has. */
const FIND_RUNNING = `SELECT DISTINCT ON (tenant_id) id FROM erasures WHERE due_at IS NOT NULL ORDER BY tenant_id, due_at`;

const SAVE_PROGRESS = `
  UPDATE erasures SET step = $2, step_cursor = $3, cutoff = $4, erased_messages = $5,
    due_at = date_trunc('milliseconds', now()) WHERE id = $1`;

const FINISH = `
  UPDATE erasures SET sealed_number = NULL, step = NULL, step_cursor = NULL, due_at = NULL, finished_at = now()
  WHERE id = $1`;

const POSTPONE = `
  UPDATE erasures SET due_at = now() + $2 * interval '1 millisecond' WHERE id = $1 AND due_at IS NOT NULL`;

type NewErasure = Pick<Erasure, 'id' | 'kind' | 'tenantId' | 'tenantIds' | 'sealedNumber'>;
type ErasureProgress = Pick<Erasure, 'id' | 'step' | 'stepCursor' | 'cutoff' | 'erasedMessages'>;

@Injectable()
export class ErasuresRepository {
  constructor(
    @InjectRepository(Erasure) private readonly erasures: Repository<Erasure>,
    private readonly database: DatabaseService,
  ) {}

  async insert(tx: Tx, erasure: NewErasure): Promise<Erasure> {
    await tx.insert(Erasure, { ...erasure, cutoff: () => 'now()', dueAt: () => 'now()' });
    return tx.findOneByOrFail(Erasure, { id: erasure.id });
  }

  findInReach(caller: Principal, id: string): Promise<Erasure | null> {
    return this.erasures.findOneBy({ id, tenantId: inReach(caller) });
  }

  findPageInReach(caller: Principal, query: TenantPageQueryDto): Promise<PageDto & { rows: Erasure[] }> {
    return readPage(this.erasures, { tenantId: inReach(caller, query.tenantId) }, query);
  }

  async findRunningIds(): Promise<string[]> {
    return (await this.database.query<{ id: string }>(FIND_RUNNING)).map(({ id }) => id);
  }

  /** Returns null if the erasure is done or postponed, or if another worker is at it. */
  lockIfDue(tx: Tx, id: string): Promise<Erasure | null> {
    return tx.findOne(Erasure, {
      where: { id, dueAt: Raw((dueAt) => `${dueAt} <= now()`) },
      lock: { mode: 'for_no_key_update', onLocked: 'skip_locked' },
    });
  }

  async saveProgress(
    tx: Tx,
    { id, step, stepCursor, cutoff, erasedMessages }: ErasureProgress,
  ): Promise<void> {
    await this.database.query(SAVE_PROGRESS, [id, step, stepCursor, cutoff, erasedMessages], tx);
  }

  async finish(tx: Tx, id: string): Promise<void> {
    await this.database.query(FINISH, [id], tx);
  }

  async postpone(id: string, waitMs: number): Promise<void> {
    await this.database.query(POSTPONE, [id, waitMs]);
  }
}
