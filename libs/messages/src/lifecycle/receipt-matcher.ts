/**
 * Matches a carrier's receipts to messages. A reply waits here for its receipt, and a receipt that overtook its reply
 * waits for that. Both sides hold the carrier's lock, so whichever is stored later finds the earlier.
 */
import { randomUUID } from 'node:crypto';
import { Injectable, Logger } from '@nestjs/common';
import type { DeliveryReceipt } from '#carriers';
import { digitsOf } from '#phone';
import { DatabaseService, deleteInBatches, MINUTE, OutageLogger, PeriodicTask, type Tx } from '#platform';
import { type AwaitedSegment, AwaitedSegmentIndex } from './awaited-segment-index.js';

/** No way of writing a number changes its last digits, so they narrow a search by handset. */
const LAST_DIGITS = 6;
const SEPARATOR = '\x01';

/** An id's rows are the range from the id itself to the id and U+0002. A receipt with no id needs all the carrier's. */
const AWAITED = `
  SELECT part.ref AS key, split_part(part.ref, chr(1), 1) AS ref, message_id AS "messageId", sender AS "from", recipient AS "to"
  FROM unnest($2::text[], $3::text[]) AS asked (first, last),
    LATERAL (
      SELECT * FROM message_parts WHERE carrier_id = $1 AND ref >= asked.first COLLATE "C" AND ref < asked.last COLLATE "C"
        AND message_id IS NOT NULL OFFSET 0) part,
    LATERAL (SELECT sender, recipient, status, created_at AS accepted_at FROM messages WHERE id = part.message_id COLLATE "C" OFFSET 0) message
  WHERE status = 'sent' AND (asked.first <> '' OR right(recipient, ${LAST_DIGITS}) = ANY ($4))
  ORDER BY part.created_at, accepted_at`;

const EARLY = `
  SELECT ref AS key, receipt, (extract(epoch FROM now() - created_at) * 1000)::float8 AS "ageMs" FROM message_parts
  WHERE carrier_id = $1 AND message_id IS NULL AND created_at >= now() - $2 * interval '1 millisecond'
  ORDER BY created_at`;

/** Whether a number is among the last that the tenant of a message has sent to. */
const RECENT_RECIPIENT = `
  SELECT FROM (
    SELECT recipient FROM messages WHERE tenant_id = (SELECT tenant_id FROM messages WHERE id = $1) AND direction = 'outbound'
    ORDER BY created_at DESC LIMIT 10000) recent
  WHERE right(recipient, ${LAST_DIGITS}) = ANY ($2) LIMIT 1`;

/** A part that has had a word that is not final will get a final one too, so `PartialDeliveryService` waits for it. */
const NOTE_REPORTED = `UPDATE message_parts SET receipt = '{"status":"sent"}' WHERE carrier_id = $1 AND ref = ANY ($2)`;

const SAVE = `
  WITH matched AS (DELETE FROM message_parts WHERE carrier_id = $1 AND ref = ANY ($2))
  INSERT INTO message_parts (carrier_id, ref, message_id, receipt, created_at)
  SELECT $1, key, "messageId", receipt, clock_timestamp()
  FROM json_to_recordset($3) AS given (key text, "messageId" text, receipt jsonb)
  ON CONFLICT DO NOTHING`;

/** A part that the carrier has just accepted. No receipt from before `notBefore` can be about it. */
export interface AcceptedSegment extends AwaitedSegment {
  readonly notBefore: number;
}

export interface ReceiptMatch {
  readonly messageId: string;
  /** As it was given, and with the id under which the message awaits it. */
  readonly given: DeliveryReceipt;
  readonly receipt: DeliveryReceipt;
}

type Waiting = (AwaitedSegment & { readonly key: string }) | AcceptedSegment;

interface EarlyReceipt {
  readonly key: string;
  readonly receipt: DeliveryReceipt;
  readonly ageMs: number;
}

@Injectable()
export class ReceiptMatcher {
  private readonly ambiguities = new OutageLogger(new Logger(ReceiptMatcher.name), 'Matching a receipt');

  constructor(private readonly database: DatabaseService) {}

  /** Stores the replies and the receipts that must wait, and returns every receipt that has found its message. */
  async match(
    tx: Tx,
    carrierId: string,
    accepted: readonly AcceptedSegment[],
    receipts: readonly DeliveryReceipt[],
  ): Promise<ReceiptMatch[]> {
    if (accepted.length + receipts.length === 0) return [];
    await this.database.lock(tx, `receipts:${carrierId}`);
    const matches: ReceiptMatch[] = [];
    const spentKeys: string[] = [];
    const reportedKeys: string[] = [];
    const pick = this.picker(tx);
    const unanswered = new Set(accepted);
    const settle = (among: AwaitedSegmentIndex<Waiting>, part: Waiting, given: DeliveryReceipt): void => {
      matches.push({ messageId: part.messageId, given, receipt: { ...given, ref: part.ref } });
      if (given.status === 'sent') {
        if ('key' in part) reportedKeys.push(part.key);
        return;
      }
      among.remove(part);
      if ('key' in part) spentKeys.push(part.key);
      else unanswered.delete(part);
    };

    const fresh = new AwaitedSegmentIndex<Waiting>(accepted);
    for (const { key, receipt, ageMs } of await this.early(tx, carrierId, accepted)) {
      const part = await pick(fresh, receipt);
      if (typeof part !== 'object' || ('notBefore' in part && Date.now() - ageMs < part.notBefore)) continue;
      settle(fresh, part, receipt);
      spentKeys.push(key);
    }

    const waiting = new AwaitedSegmentIndex<Waiting>([
      ...(await this.awaited(tx, carrierId, receipts)),
      ...unanswered,
    ]);
    const unmatched: DeliveryReceipt[] = [];
    for (const receipt of receipts) {
      const part = await pick(waiting, receipt);
      if (part === 'ambiguous')
        this.ambiguities.failed(new Error(`One from ${carrierId} fits two messages, and changes neither`));
      else if (part) settle(waiting, part, receipt);
      else if (isWorthKeeping(receipt)) unmatched.push(receipt);
    }
    if (reportedKeys.length > 0) await this.database.query(NOTE_REPORTED, [carrierId, reportedKeys], tx);
    await this.save(tx, carrierId, spentKeys, [...unanswered], unmatched);
    return matches;
  }

  @PeriodicTask({ name: 'Forgetting old carrier ids', everyMs: MINUTE })
  deleteOldCarrierRefs(stop: AbortSignal): Promise<void> {
    return deleteInBatches(
      this.database,
      { table: 'message_parts', where: `created_at < now() - interval '8 days'` },
      stop,
    );
  }

  /**
   * A known id with a strange address is either a reused id, on a receipt for another handset, or a carrier that puts
   * its own number there. Only an address that has been sent to is taken for another handset's.
   */
  private picker(
    tx: Tx,
  ): (
    among: AwaitedSegmentIndex<Waiting>,
    receipt: DeliveryReceipt,
  ) => Promise<Waiting | 'ambiguous' | undefined> {
    const wasSentTo = new Map<string, boolean>();
    return async (among, receipt) => {
      const picked = among.pick(receipt);
      const sameId = picked ? undefined : among.firstWith(receipt.ref);
      if (!sameId) return picked;
      const endings = endingsOf(receipt).filter((ending) => !sameId.from.endsWith(ending));
      const key = endings.join();
      if (!wasSentTo.has(key))
        wasSentTo.set(
          key,
          (await this.database.query(RECENT_RECIPIENT, [sameId.messageId, endings], tx)).length > 0,
        );
      return wasSentTo.get(key) ? undefined : among.pick({ ...receipt, addresses: [] });
    };
  }

  private async early(
    tx: Tx,
    carrierId: string,
    accepted: readonly AcceptedSegment[],
  ): Promise<EarlyReceipt[]> {
    if (accepted.length === 0) return [];
    const windowMs = Date.now() - Math.min(...accepted.map(({ notBefore }) => notBefore));
    return this.database.query(EARLY, [carrierId, windowMs], tx);
  }

  private async awaited(tx: Tx, carrierId: string, receipts: readonly DeliveryReceipt[]): Promise<Waiting[]> {
    if (receipts.length === 0) return [];
    const endings = receipts.flatMap(endingsOf);
    const refs = new Set(receipts.map(({ ref }) => ref));
    const needsAll = refs.delete('');
    const firsts = [...refs, ''];
    const lasts = firsts.map((ref) => (ref === '' && needsAll ? '\u{10ffff}' : `${ref}\x02`));
    const rows = await this.database.query<AwaitedSegment & { key: string }>(
      AWAITED,
      [carrierId, firsts, lasts, endings],
      tx,
    );
    return [...new Map(rows.map((row) => [row.key, row])).values()];
  }

  private async save(
    tx: Tx,
    carrierId: string,
    spentKeys: readonly string[],
    replies: readonly AcceptedSegment[],
    receipts: readonly DeliveryReceipt[],
  ): Promise<void> {
    const rows = [
      ...replies.map(({ ref, messageId }) => ({ key: ref + SEPARATOR + messageId, messageId })),
      ...receipts.map((receipt) => ({ key: receipt.ref + SEPARATOR + randomUUID(), receipt })),
    ];
    if (rows.length + spentKeys.length === 0) return;
    await this.database.query(SAVE, [carrierId, spentKeys, JSON.stringify(rows)], tx);
  }
}

function endingsOf({ addresses = [] }: DeliveryReceipt): string[] {
  return addresses.flatMap((each) => digitsOf(each)?.slice(-LAST_DIGITS) ?? []);
}

/** A polled receipt comes again with the next read, and a routine word on the way changes nothing. */
function isWorthKeeping({ isPolled, status, code }: DeliveryReceipt): boolean {
  return !isPolled && (status !== 'sent' || code !== undefined);
}
