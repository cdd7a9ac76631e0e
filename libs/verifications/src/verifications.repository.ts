import { Injectable } from '@nestjs/common';
import { Any, type FindOperator, type FindOptionsWhere, IsNull, MoreThan } from 'typeorm';
import { spellingsOf } from '#phone';
import { DatabaseService, deleteInBatches, type Tx } from '#platform';
import { Verification } from './verification.entity.js';

const EXPIRED_AT_ONCE = 1000;

const EXPIRE = `
  UPDATE verifications SET status = 'expired', sealed_code = NULL WHERE id = ANY (ARRAY(
    SELECT id FROM verifications WHERE status = 'pending' AND expires_at <= $1
    LIMIT ${EXPIRED_AT_ONCE} FOR NO KEY UPDATE SKIP LOCKED))
  RETURNING 1`;

const COUNT = `
  SELECT count(*) AS sent, coalesce(sum(jsonb_array_length(sends)), 0) AS messages,
    count(*) FILTER (WHERE status = 'approved') AS entered
  FROM verifications WHERE created_at >= $2 AND ($1::text[] IS NULL OR tenant_id = ANY ($1))`;

/** Names one live verification, by `id` or else by `appId` and `to`. A field that is undefined filters nothing. */
export interface VerificationFilter {
  readonly id?: string;
  readonly to?: string;
  readonly tenantId?: FindOperator<string> | string;
  readonly appId?: string;
  readonly profileId: string | null;
}

export interface VerificationCounts {
  readonly sent: number;
  readonly messages: number;
  readonly entered: number;
}

export type VerificationChanges = Partial<
  Pick<Verification, 'status' | 'sealedCode' | 'sends' | 'wrongChecks' | 'isSandboxed'>
>;

@Injectable()
export class VerificationsRepository {
  constructor(private readonly database: DatabaseService) {}

  findLive(filter: VerificationFilter): Promise<Verification | null> {
    return this.database.manager.findOneBy(Verification, whereLive(filter));
  }

  /** A call that waits for the lock gets the row as the holder left it, or null if it is no longer pending. */
  lockLive(tx: Tx, filter: VerificationFilter): Promise<Verification | null> {
    return tx.findOne(Verification, { where: whereLive(filter), lock: { mode: 'for_no_key_update' } });
  }

  async insert(tx: Tx, verification: Verification): Promise<Verification> {
    await tx.insert(Verification, verification);
    return verification;
  }

  /** Returns the verification with the changes. Its row must be locked. */
  async update(tx: Tx, verification: Verification, changes: VerificationChanges): Promise<Verification> {
    const changed = { ...changes, updatedAt: new Date() };
    await tx.update(Verification, { id: verification.id }, changed);
    return Object.assign(new Verification(), verification, changed);
  }

  /** `tenantIds` is null for all tenants. */
  async count(tenantIds: readonly string[] | null, since: Date): Promise<VerificationCounts> {
    const [counts] = (await this.database.query(COUNT, [tenantIds, since])) as [VerificationCounts];
    return counts;
  }

  async expireOverdue(stop: AbortSignal): Promise<void> {
    let expired = EXPIRED_AT_ONCE;
    while (expired === EXPIRED_AT_ONCE && !stop.aborted)
      expired = (await this.database.query(EXPIRE, [new Date()])).length;
  }

  deleteFinishedBefore(time: Date, stop: AbortSignal): Promise<void> {
    const where = `created_at < $1 AND status <> 'pending'`;
    return deleteInBatches(this.database, { table: 'verifications', where, values: [time] }, stop);
  }
}

function whereLive({
  id,
  to,
  tenantId,
  appId,
  profileId,
}: VerificationFilter): FindOptionsWhere<Verification> {
  return {
    id,
    tenantId,
    appId,
    to: to === undefined ? undefined : Any(spellingsOf(to)),
    profileId: profileId ?? IsNull(),
    status: 'pending',
    expiresAt: MoreThan(new Date()),
  };
}
