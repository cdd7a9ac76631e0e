import { Injectable } from '@nestjs/common';
import type { ErasureSubject } from '#erasures';
import { DatabaseService, type Tx } from '#platform';
import type { OptOut } from '../opt-out.entity.js';

/** Each entry takes advisory locks, and PostgreSQL has room for only so many of those. */
const CHUNK_SIZE = 50;
const ENTRY = 'id, phone_number AS "phoneNumber", created_at AS "createdAt"';

const FIND_OF_PERSON = `
  SELECT ${ENTRY} FROM opt_outs
  WHERE tenant_id = ANY (coalesce($1::text[], ARRAY(SELECT id FROM tenants))) AND phone_number = ANY ($2)`;

const FIND_OF_TENANT = `
  SELECT ${ENTRY} FROM opt_outs WHERE tenant_id = $1 AND (created_at, id) > ($2, $3)
  ORDER BY created_at, id LIMIT ${CHUNK_SIZE}`;

const REPLACE_NUMBERS = `
  WITH given AS (SELECT * FROM json_to_recordset($1) AS given (id text, digest text)),
  blocks AS (UPDATE opt_out_senders SET phone_number = digest FROM given WHERE opt_out_id = given.id),
  entries AS (
    UPDATE opt_outs SET phone_number = digest, note = NULL FROM given WHERE opt_outs.id = given.id RETURNING tenant_id)
  INSERT INTO erased_opt_out_lists SELECT DISTINCT tenant_id FROM entries ON CONFLICT DO NOTHING`;

export type ListedNumberEntry = Pick<OptOut, 'id' | 'phoneNumber' | 'createdAt'>;

/** Finds the opt-outs that an erasure concerns, and replaces their numbers. */
@Injectable()
export class ErasedOptOutsRepository {
  constructor(private readonly database: DatabaseService) {}

  findOfPerson(
    tx: Tx,
    { tenantIds }: ErasureSubject,
    forms: readonly string[],
  ): Promise<ListedNumberEntry[]> {
    return this.database.query(FIND_OF_PERSON, [tenantIds, forms], tx);
  }

  findOfTenant(
    tx: Tx,
    { tenantIds }: ErasureSubject,
    after: readonly [time: string, id: string],
  ): Promise<ListedNumberEntry[]> {
    return this.database.query(FIND_OF_TENANT, [tenantIds?.[0], ...after], tx);
  }

  /** Also drops the entries' notes. Call `OptOutsRepository.lockNumbers` first. */
  async replaceNumbers(tx: Tx, entries: readonly { id: string; digest: string }[]): Promise<void> {
    await this.database.query(REPLACE_NUMBERS, [JSON.stringify(entries)], tx);
  }
}
