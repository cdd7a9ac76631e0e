import { Injectable } from '@nestjs/common';
import { DatabaseService, deleteInBatches, type Tx } from '#platform';
import type { ErasedRecipient } from './erased-recipient.entity.js';

const INSERT = `
  INSERT INTO erased_recipients (ending_digest, carrier_id)
  SELECT DISTINCT * FROM json_to_recordset($1) AS given ("endingDigest" text, "carrierId" text)
  ON CONFLICT (ending_digest, carrier_id) DO UPDATE SET created_at = now()`;

const FIND = `
  SELECT ending_digest AS "endingDigest", carrier_id AS "carrierId" FROM erased_recipients 
  WHERE ending_digest = ANY ($1) AND (carrier_id = $2 OR carrier_id IN (
    SELECT id FROM carriers WHERE tenant_id = (SELECT tenant_id FROM carriers WHERE id = $2)))`;

export type RecipientMark = Omit<ErasedRecipient, 'createdAt'>;

@Injectable()
export class ErasedRecipientsRepository {
  constructor(private readonly database: DatabaseService) {}

  async insert(tx: Tx, marks: readonly RecipientMark[]): Promise<void> {
    if (marks.length > 0) await this.database.query(INSERT, [JSON.stringify(marks)], tx);
  }

  async find(tx: Tx, endingDigests: readonly string[], carrierId: string): Promise<RecipientMark[]> {
    return endingDigests.length === 0 ? [] : this.database.query(FIND, [endingDigests, carrierId], tx);
  }

  /** A receipt is awaited for 8 days, and no carrier is expected to send one later. */
  deleteOld(stop: AbortSignal): Promise<void> {
    const where = `created_at < now() - interval '8 days'`;
    return deleteInBatches(this.database, { table: 'erased_recipients', where }, stop);
  }
}
