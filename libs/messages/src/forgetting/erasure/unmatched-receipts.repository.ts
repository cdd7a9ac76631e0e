import { Injectable } from '@nestjs/common';
import type { DeliveryReceipt } from '#carriers';
import type { ErasureSubject } from '#erasures';
import { DatabaseService, type Tx } from '#platform';

const WINDOW_SIZE = 500;

/** The second half adds the carriers that are another tenant's, or deleted, and that an erased message went through. */
const FIND_CARRIERS = `
  SELECT id, bool_or(is_own) AS "isOwn" FROM (
    SELECT id COLLATE "C", true AS is_own FROM carriers WHERE $1::text[] IS NULL OR tenant_id = ANY ($1)
    UNION
    SELECT carrier_id, false FROM erased_recipients WHERE created_at >= $2) candidate
  WHERE EXISTS (SELECT FROM message_parts WHERE carrier_id = candidate.id AND message_id IS NULL) GROUP BY id`;

const UNMATCHED_AFTER = 'carrier_id = $1 AND message_id IS NULL AND created_at > $2';

const FIND_WINDOW = `
  SELECT ref AS key, receipt, created_at AS "createdAt" FROM message_parts WHERE ${UNMATCHED_AFTER} AND created_at <= (
    SELECT max(created_at) FROM (
      SELECT created_at FROM message_parts WHERE ${UNMATCHED_AFTER} ORDER BY created_at LIMIT ${WINDOW_SIZE}) oldest)
  ORDER BY created_at`;

const SAVE = `
  UPDATE message_parts SET receipt = next.receipt FROM json_to_recordset($2) AS next (key text, receipt jsonb)
  WHERE carrier_id = $1 AND ref = next.key AND ref = ANY ($3)`;

export interface UnmatchedReceipt {
  readonly key: string;
  readonly receipt: DeliveryReceipt;
  readonly createdAt: Date;
}

/** Reads and rewrites, for an erasure, the delivery receipts that wait in `message_parts` for a message. */
@Injectable()
export class UnmatchedReceiptsRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Finds the carriers whose unmatched receipts may concern the subject. `isOwn` marks those of its tenants. */
  findCarriers(tx: Tx, { tenantIds, cutoff }: ErasureSubject): Promise<{ id: string; isOwn: boolean }[]> {
    return this.database.query(FIND_CARRIERS, [tenantIds, cutoff], tx);
  }

  async findWindow(
    tx: Tx,
    carrierId: string,
    after: string,
  ): Promise<{ rows: UnmatchedReceipt[]; isFull: boolean }> {
    const rows = await this.database.query<UnmatchedReceipt>(FIND_WINDOW, [carrierId, after], tx);
    return { rows, isFull: rows.length >= WINDOW_SIZE };
  }

  async save(tx: Tx, carrierId: string, rows: readonly UnmatchedReceipt[]): Promise<void> {
    if (rows.length === 0) return;
    await this.database.query(SAVE, [carrierId, JSON.stringify(rows), rows.map(({ key }) => key)], tx);
  }
}
