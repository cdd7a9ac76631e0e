import { Injectable } from '@nestjs/common';
import {
  Batcher,
  DatabaseService,
  deleteInBatches,
  LEASE_SECONDS,
  MINUTE,
  PeriodicTask,
  type Tx,
} from '#platform';
import type { DefaultAlphabet, ShortMessage } from '#smpp';
import type { QueuedPdu } from './queued-pdu.entity.js';
import { SmppReceiver } from './smpp-receiver.entity.js';

const EXPIRED = `created_at < now() - interval '72 hours'`;
const DUE = `due_at <= now() AND NOT ${EXPIRED}`;
const LEASE_END = `now() + interval '${LEASE_SECONDS} seconds'`;
const LONGEST_WAIT_SECONDS = 60;

/** Each is addressed to one key, or to all of a tenant's that receive and have its alphabet. */
const ENQUEUE = `
  WITH given AS (
    SELECT * FROM ROWS FROM (json_to_recordset($1) AS ("keyId" text, "tenantId" text, alphabet text, message json))
    WITH ORDINALITY AS given (key_id, tenant_id, alphabet, message, position))
  INSERT INTO smpp_outbox (key_id, message, due_at)
  SELECT key_id, message, date_trunc('milliseconds', now()) FROM (
    SELECT key_id, message, position FROM given WHERE key_id IS NOT NULL
    UNION ALL
    SELECT key.id, message, position FROM given JOIN smpp_receivers receiver USING (tenant_id)
    JOIN api_keys key ON key.id = receiver.key_id AND key.revoked_at IS NULL AND key.smpp_alphabet = alphabet
  ) addressed ORDER BY position`;

const LEASE = `
  WITH leased AS (
    UPDATE smpp_outbox SET due_at = ${LEASE_END} WHERE id = ANY (ARRAY(
      SELECT id FROM smpp_outbox WHERE key_id = $1 AND ${DUE} ORDER BY due_at, id LIMIT $2 FOR UPDATE SKIP LOCKED))
    RETURNING id, message)
  SELECT * FROM leased ORDER BY id`;

const RETRY = `
  UPDATE smpp_outbox SET failures = failures + 1,
    due_at = now() + make_interval(secs => least(2 ^ least(failures, 10), ${LONGEST_WAIT_SECONDS}))
  WHERE id = ANY ($1)`;

export type AddressedPdu = { readonly message: ShortMessage } & (
  { readonly keyId: string } | { readonly tenantId: string; readonly alphabet: DefaultAlphabet }
);

export interface LeasedPdu {
  readonly id: number;
  readonly message: ShortMessage;
}

/** The durable queue of each system id. A row leaves it when it is acknowledged, or after 72 hours. */
@Injectable()
export class SmppOutboxRepository {
  readonly remove = this.batchByIds('DELETE FROM smpp_outbox WHERE id = ANY ($1)');
  readonly retryLater = this.batchByIds(RETRY);
  readonly release = this.batchByIds('UPDATE smpp_outbox SET due_at = created_at WHERE id = ANY ($1)');

  constructor(private readonly database: DatabaseService) {}

  /** Has a tenant's inbound texts queue for a key, or with null, no longer. */
  async subscribe(keyId: string, tenantId: string | null): Promise<void> {
    const { manager } = this.database;
    if (tenantId) await manager.upsert(SmppReceiver, { keyId, tenantId }, ['keyId']);
    else await manager.delete(SmppReceiver, { keyId });
  }

  async enqueue(pdus: readonly AddressedPdu[], tx?: Tx): Promise<void> {
    if (pdus.length === 0) return;
    const rows = pdus.map(({ message, ...address }) => ({
      ...address,
      message: { ...message, userData: message.userData.toString('base64') },
    }));
    await this.database.query(ENQUEUE, [JSON.stringify(rows)], tx);
  }

  /** Those of the keys that have something due. */
  async findKeysWithDuePdus(keyIds: readonly string[]): Promise<Set<string>> {
    const rows = await this.database.query<{ key: string }>(
      `SELECT key FROM unnest($1::text[]) AS key,
       LATERAL (SELECT FROM smpp_outbox WHERE key_id = key AND ${DUE} ORDER BY due_at LIMIT 1) head`,
      [keyIds],
    );
    return new Set(rows.map(({ key }) => key));
  }

  async lease(keyId: string, limit: number): Promise<LeasedPdu[]> {
    const rows = await this.database.query<Pick<QueuedPdu, 'id' | 'message'>>(LEASE, [keyId, limit]);
    return rows.map(({ id, message }) => ({
      id,
      message: { ...message, userData: Buffer.from(message.userData, 'base64') },
    }));
  }

  renewLeases(pdus: readonly LeasedPdu[]): Promise<unknown> {
    return this.database.query(
      `UPDATE smpp_outbox SET due_at = ${LEASE_END} WHERE id IN (
         SELECT id FROM smpp_outbox WHERE id = ANY ($1) FOR UPDATE SKIP LOCKED)`,
      [pdus.map(({ id }) => id)],
    );
  }

  @PeriodicTask({ name: 'Dropping what SMPP customers never collected', everyMs: MINUTE })
  async deleteUncollected(stop: AbortSignal): Promise<void> {
    await deleteInBatches(this.database, { table: 'smpp_outbox', where: EXPIRED }, stop);
    const orphaned = `send_at < now() - interval '30 days'`;
    await deleteInBatches(this.database, { table: 'smpp_part_receipts', where: orphaned }, stop);
  }

  private batchByIds(statement: string): (pdu: LeasedPdu) => Promise<unknown> {
    const batcher = new Batcher(async (ids: number[]) => {
      await this.database.query(statement, [ids]);
      return ids;
    });
    return ({ id }) => batcher.add(id);
  }
}
