import { Injectable } from '@nestjs/common';
import { Batcher, DatabaseService, deleteInBatches, LEASE_SECONDS, type Tx } from '#platform';
import type { DefaultAlphabet, ShortMessage } from '#smpp';
import type { QueuedPdu } from './queued-pdu.entity.js';
import { SmppReceiver } from './smpp-receiver.entity.js';

const EXPIRED = `created_at < now() - interval '72 hours'`;
const DUE = `due_at <= now() AND NOT ${EXPIRED}`;
const LEASE_END = `now() + interval '${LEASE_SECONDS} seconds'`;
const LONGEST_WAIT_SECONDS = 60;

/**
 * Queues PDUs in the order given. One that is addressed to a tenant is copied for each of the tenant's keys that has
 * bound to receive, is not revoked, and uses the PDU's alphabet.
 */
const ENQUEUE = `
  WITH given AS (
    SELECT * FROM ROWS FROM (json_to_recordset($1) AS ("keyId" text, "tenantId" text, alphabet text, "messageId" text, message json))
    WITH ORDINALITY AS given (key_id, tenant_id, alphabet, message_id, message, position))
  INSERT INTO smpp_outbox (key_id, message_id, message, due_at)
  SELECT key_id, message_id, message, date_trunc('milliseconds', now()) FROM (
    SELECT key_id, message_id, message, position FROM given WHERE key_id IS NOT NULL
    UNION ALL
    SELECT key.id, message_id, message, position FROM given JOIN smpp_receivers receiver USING (tenant_id)
    JOIN api_keys key ON key.id = receiver.key_id AND key.revoked_at IS NULL AND key.smpp_alphabet = alphabet
  ) addressed ORDER BY position`;

const LEASE = `
  WITH leased AS (
    UPDATE smpp_outbox SET due_at = ${LEASE_END} WHERE id = ANY (ARRAY(
      SELECT id FROM smpp_outbox WHERE key_id = $1 AND ${DUE} ORDER BY due_at, id LIMIT $2 FOR UPDATE SKIP LOCKED))
    RETURNING id, message)
  SELECT * FROM leased ORDER BY id`;

/** Backs off exponentially: 1 second after the first failure, then 2, 4 and so on, up to `LONGEST_WAIT_SECONDS`. */
const RETRY = `
  UPDATE smpp_outbox SET failures = failures + 1,
    due_at = now() + make_interval(secs => least(2 ^ least(failures, 10), ${LONGEST_WAIT_SECONDS}))
  WHERE id = ANY ($1)`;

/** A PDU to queue, either for one key (a delivery receipt) or for a tenant's receiving keys (an inbound message). */
export type AddressedPdu = { readonly message: ShortMessage } & (
  | { readonly keyId: string }
  | { readonly tenantId: string; readonly alphabet: DefaultAlphabet; readonly messageId: string }
);

export interface LeasedPdu {
  readonly id: number;
  readonly message: ShortMessage;
}

/**
 * The durable queue of deliver_sm PDUs for each API key. A row leaves it when the client acknowledges the PDU, or after
 * 72 hours. A lease reserves a row for one bind by moving its `due_at` ahead, so the row is due again if that process
 * dies.
 */
@Injectable()
export class SmppOutboxRepository {
  readonly remove = this.batchByIds('DELETE FROM smpp_outbox WHERE id = ANY ($1)');
  readonly retryLater = this.batchByIds(RETRY);
  /** Ends a lease without counting a failure, and puts the PDU back in its original place in the queue. */
  readonly release = this.batchByIds('UPDATE smpp_outbox SET due_at = created_at WHERE id = ANY ($1)');

  constructor(private readonly database: DatabaseService) {}

  /** Subscribes a key to its tenant's inbound messages, or unsubscribes it if `tenantId` is null. */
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

  deleteExpired(stop: AbortSignal): Promise<void> {
    return deleteInBatches(this.database, { table: 'smpp_outbox', where: EXPIRED }, stop);
  }

  /** Wraps a statement over an array of ids in a function of one PDU, whose concurrent calls share one query. */
  private batchByIds(statement: string): (pdu: LeasedPdu) => Promise<unknown> {
    const batcher = new Batcher(async (ids: number[]) => {
      await this.database.query(statement, [ids]);
      return ids;
    });
    return ({ id }) => batcher.add(id);
  }
}
