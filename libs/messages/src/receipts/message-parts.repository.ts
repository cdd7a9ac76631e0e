import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { DeliveryReceipt } from '#carriers';
import { digitsOf } from '#phone';
import { DatabaseService, deleteInBatches, type Tx } from '#platform';
import type { AwaitedSegment } from './awaited-segment-index.js';

/** However a number is written, its last digits stay the same, so they narrow a search by recipient. */
const LAST_DIGITS = 6;
/** A row's key is the carrier's id, this character, and a suffix that makes the key unique. */
const SEPARATOR = '\x01';

/** Reads ranges of keys. The range that starts at the empty id is narrowed to the recipients whose endings are in $4. */
const FIND_AWAITED = `
  SELECT part.ref AS key, split_part(part.ref, chr(1), 1) AS ref, message_id AS "messageId", sender AS "from", recipient AS "to"
  FROM unnest($2::text[], $3::text[]) AS asked (first, last),
    LATERAL (
      SELECT * FROM message_parts WHERE carrier_id = $1 AND ref >= asked.first COLLATE "C" AND ref < asked.last COLLATE "C"
        AND message_id IS NOT NULL OFFSET 0) part,
    LATERAL (SELECT sender, recipient, status, created_at AS accepted_at FROM messages WHERE id = part.message_id COLLATE "C" OFFSET 0) message
  WHERE status = 'sent' AND (asked.first <> '' OR right(recipient, ${LAST_DIGITS}) = ANY ($4))
  ORDER BY part.created_at, accepted_at`;

const FIND_EARLY_RECEIPTS = `
  SELECT ref AS key, receipt, (extract(epoch FROM now() - created_at) * 1000)::float8 AS "ageMs" FROM message_parts
  WHERE carrier_id = $1 AND message_id IS NULL AND created_at >= now() - $2 * interval '1 millisecond'
  ORDER BY created_at`;

const FIND_RECENT_RECIPIENT = `
  SELECT FROM (
    SELECT recipient FROM messages WHERE tenant_id = (SELECT tenant_id FROM messages WHERE id = $1) AND direction = 'outbound'
    ORDER BY created_at DESC LIMIT 10000) recent
  WHERE right(recipient, ${LAST_DIGITS}) = ANY ($2) LIMIT 1`;

const MARK_EN_ROUTE = `UPDATE message_parts SET receipt = '{"status":"sent"}' WHERE carrier_id = $1 AND ref = ANY ($2)`;

const SAVE = `
  WITH matched AS (DELETE FROM message_parts WHERE carrier_id = $1 AND ref = ANY ($2))
  INSERT INTO message_parts (carrier_id, ref, message_id, receipt, created_at)
  SELECT $1, key, "messageId", receipt, clock_timestamp()
  FROM json_to_recordset($3) AS given (key text, "messageId" text, receipt jsonb)
  ON CONFLICT DO NOTHING`;

/** A segment that an earlier transaction stored, with the key of its row. */
export interface StoredAwaitedSegment extends AwaitedSegment {
  readonly key: string;
}

/** A delivery receipt that came before the carrier's reply to the send. */
export interface EarlyReceipt {
  readonly key: string;
  readonly receipt: DeliveryReceipt;
  readonly ageMs: number;
}

export interface MessagePartChanges {
  /** The keys of the rows that have found their other half, and are deleted. */
  readonly matchedKeys: readonly string[];
  /** The keys of the segments that got an intermediate receipt. `PartialDeliveryService` waits for their final one. */
  readonly enRouteKeys: readonly string[];
  readonly awaitedSegments: readonly AwaitedSegment[];
  readonly earlyReceipts: readonly DeliveryReceipt[];
}

/** Stores the sent segments that await delivery receipts, and the receipts that await their segments. */
@Injectable()
export class MessagePartsRepository {
  constructor(private readonly database: DatabaseService) {}

  lockCarrier(tx: Tx, carrierId: string): Promise<void> {
    return this.database.lock(tx, `receipts:${carrierId}`);
  }

  /** Finds the segments that the receipts could be about, oldest first: those with their ids, and those with no id. */
  async findAwaited(
    tx: Tx,
    carrierId: string,
    receipts: readonly DeliveryReceipt[],
  ): Promise<StoredAwaitedSegment[]> {
    if (receipts.length === 0) return [];
    const refs = new Set(receipts.map(({ ref }) => ref));
    // The rows of one id run from the id itself to the id and U+0002. A receipt with no id needs all the carrier's rows.
    const needsAll = refs.delete('');
    const firsts = [...refs, ''];
    const lasts = firsts.map((ref) => (ref === '' && needsAll ? '\u{10ffff}' : `${ref}\x02`));
    const values = [carrierId, firsts, lasts, receipts.flatMap(addressEndingsOf)];
    const rows = await this.database.query<StoredAwaitedSegment>(FIND_AWAITED, values, tx);
    return [...new Map(rows.map((row) => [row.key, row])).values()];
  }

  findEarlyReceipts(tx: Tx, carrierId: string, maxAgeMs: number): Promise<EarlyReceipt[]> {
    return this.database.query(FIND_EARLY_RECEIPTS, [carrierId, maxAgeMs], tx);
  }

  /** Tells whether the tenant of a message has lately sent to a number that has one of these endings. */
  async hasRecentRecipient(tx: Tx, messageId: string, endings: readonly string[]): Promise<boolean> {
    return (await this.database.query(FIND_RECENT_RECIPIENT, [messageId, endings], tx)).length > 0;
  }

  async save(tx: Tx, carrierId: string, changes: MessagePartChanges): Promise<void> {
    const { matchedKeys, enRouteKeys, awaitedSegments, earlyReceipts } = changes;
    if (enRouteKeys.length > 0) await this.database.query(MARK_EN_ROUTE, [carrierId, enRouteKeys], tx);
    const rows = [
      ...awaitedSegments.map(({ ref, messageId }) => ({ key: ref + SEPARATOR + messageId, messageId })),
      ...earlyReceipts.map((receipt) => ({ key: receipt.ref + SEPARATOR + randomUUID(), receipt })),
    ];
    if (rows.length + matchedKeys.length === 0) return;
    await this.database.query(SAVE, [carrierId, matchedKeys, JSON.stringify(rows)], tx);
  }

  deleteOld(stop: AbortSignal): Promise<void> {
    return deleteInBatches(
      this.database,
      { table: 'message_parts', where: `created_at < now() - interval '8 days'` },
      stop,
    );
  }
}

/** Returns the last digits of each number on a receipt, in the form that this repository searches by. */
export function addressEndingsOf({ addresses = [] }: DeliveryReceipt): string[] {
  return addresses.flatMap((address) => digitsOf(address)?.slice(-LAST_DIGITS) ?? []);
}
