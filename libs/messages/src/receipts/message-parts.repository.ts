import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { DeliveryReceipt } from '#carriers';
import { digitsOf } from '#phone';
import { arrayLiteral, ColumnSet, DatabaseService, deleteInBatches, type Tx } from '#platform';
import { messageWithId } from '../ids/message-ids.repository.js';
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
    LATERAL ${messageWithId('part.message_id', 'sender, recipient, status, created_at AS accepted_at')} message
  WHERE status = 'sent' AND (asked.first <> '' OR right(recipient, ${LAST_DIGITS}) = ANY ($4))
  ORDER BY part.created_at, accepted_at`;

/** Two rows for an id are enough to show that it is not unique. */
const FIND_BY_REFS = `
  SELECT part.* FROM unnest($2::text[]) AS asked (ref), LATERAL (
    SELECT ref AS key, message_id AS "messageId" FROM message_parts
    WHERE carrier_id = $1 AND ref >= asked.ref COLLATE "C" AND ref < (asked.ref || chr(2)) COLLATE "C" AND message_id IS NOT NULL
    ORDER BY ref LIMIT 2) part`;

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

const NEW_ROW_FIELDS = ColumnSet.empty().with<{ key: string; messageId: string; receipt: DeliveryReceipt }>({
  key: 'text',
  messageId: 'text',
  receipt: 'jsonb',
});

const SAVE = `
  WITH matched AS (DELETE FROM message_parts WHERE carrier_id = $1 AND ref = ANY ($2))
  INSERT INTO message_parts (carrier_id, ref, message_id, receipt, created_at)
  SELECT $1, key, "messageId", receipt, clock_timestamp() FROM ${NEW_ROW_FIELDS.unnestAs('given', 3)}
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

  /**
   * Finds the segments of receipts that each name an id, without reading their messages. Returns undefined if the ids
   * alone may not decide, because the carrier has used one twice or has given some segment none.
   */
  async findByUniqueRefs(
    tx: Tx,
    carrierId: string,
    receipts: readonly DeliveryReceipt[],
  ): Promise<Omit<StoredAwaitedSegment, 'from' | 'to'>[] | undefined> {
    const refs = new Set(receipts.map(({ ref }) => ref));
    if (refs.has('')) return undefined;
    const rows = await this.database.query<{ key: string; messageId: string }>(
      FIND_BY_REFS,
      [carrierId, arrayLiteral([...refs, ''])],
      tx,
    );
    const segments = rows.map(({ key, messageId }) => ({
      key,
      messageId,
      ref: key.split(SEPARATOR, 1)[0] ?? '',
    }));
    return segments.every(({ ref }) => refs.delete(ref)) ? segments : undefined;
  }

  /** Finds the segments that the receipts could be about, oldest first: those with their ids, and those with no id. */
  async findAwaited(
    tx: Tx,
    carrierId: string,
    receipts: readonly DeliveryReceipt[],
  ): Promise<StoredAwaitedSegment[]> {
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
    await this.database.query(
      SAVE,
      [carrierId, arrayLiteral(matchedKeys), ...NEW_ROW_FIELDS.toArrays(rows)],
      tx,
    );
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
