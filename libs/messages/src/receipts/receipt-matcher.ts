import { Injectable, Logger } from '@nestjs/common';
import type { DeliveryReceipt } from '#carriers';
import { MINUTE, OutageLogger, PeriodicTask, type Tx } from '#platform';
import { ErasedRecipientsService } from '../forgetting/erasure/erased-recipients.service.js';
import { SnapshotLoader } from '../lifecycle/snapshot-loader.js';
import { type AwaitedSegment, AwaitedSegmentIndex } from './awaited-segment-index.js';
import {
  addressEndingsOf,
  type EarlyReceipt,
  MessagePartsRepository,
  type StoredAwaitedSegment,
} from './message-parts.repository.js';

/** A segment that the carrier has just accepted, and that is not stored yet. */
export interface AcceptedSegment extends AwaitedSegment {
  /** No delivery receipt from before this time, in ms since the epoch, can be about it. */
  readonly notBefore: number;
}

export interface ReceiptMatch {
  readonly messageId: string;
  /** The receipt as the driver reported it. */
  readonly original: DeliveryReceipt;
  /** The same receipt, with the carrier's id under which the message awaits it. */
  readonly receipt: DeliveryReceipt;
}

type Candidate = StoredAwaitedSegment | AcceptedSegment;
type Candidates = AwaitedSegmentIndex<Candidate>;
type SegmentFinder = (
  among: Candidates,
  receipt: DeliveryReceipt,
) => Promise<Candidate | 'ambiguous' | undefined>;

/**
 * Matches a carrier's delivery receipts (DLRs) to our messages, by the id that the carrier gave each segment.
 *
 * A receipt can overtake the carrier's reply to the send, and the two can reach different processes. So whichever comes
 * first waits in `message_parts` for the other. `SendResultWriter` holds the carrier's lock for both, so the later one always finds the earlier.
 */
@Injectable()
export class ReceiptMatcher {
  private readonly ambiguities = new OutageLogger(new Logger(ReceiptMatcher.name), 'Matching a receipt');

  constructor(
    private readonly parts: MessagePartsRepository,
    private readonly erasedRecipients: ErasedRecipientsService,
  ) {}

  /** Returns every receipt that has found its message, and stores the segments and the receipts that must wait. */
  async match(
    tx: Tx,
    loader: SnapshotLoader,
    carrierId: string,
    accepted: readonly AcceptedSegment[],
    receipts: readonly DeliveryReceipt[],
  ): Promise<ReceiptMatch[]> {
    if (accepted.length + receipts.length === 0) return [];

    const matches: ReceiptMatch[] = [];
    const matchedKeys: string[] = [];
    const enRouteKeys: string[] = [];
    const stillAwaited = new Set(accepted);
    const findSegment = this.segmentFinder(tx);
    const recordMatch = (among: Candidates, segment: Candidate, original: DeliveryReceipt): void => {
      const receipt = original.ref === segment.ref ? original : { ...original, ref: segment.ref };
      matches.push({ messageId: segment.messageId, original, receipt });
      // After an intermediate receipt, the segment goes on waiting for its final one.
      if (original.status === 'sent') {
        if ('key' in segment) enRouteKeys.push(segment.key);
        return;
      }
      among.remove(segment);
      if ('key' in segment) matchedKeys.push(segment.key);
      else stillAwaited.delete(segment);
    };

    // First, the segments that were just accepted meet the receipts that came before them.
    const justAccepted = new AwaitedSegmentIndex<Candidate>(accepted);
    for (const { key, receipt, ageMs } of await this.findEarlyReceipts(tx, carrierId, accepted)) {
      const segment = await findSegment(justAccepted, receipt);
      if (typeof segment !== 'object' || ('notBefore' in segment && Date.now() - ageMs < segment.notBefore))
        continue;
      recordMatch(justAccepted, segment, receipt);
      matchedKeys.push(key);
    }

    // Then the new receipts meet every segment that still waits, whether it is stored or was just accepted.
    const stored = await this.findAwaited(tx, loader, carrierId, receipts);
    const waiting = new AwaitedSegmentIndex<Candidate>([...stored, ...stillAwaited]);
    const earlyReceipts: DeliveryReceipt[] = [];
    for (const receipt of receipts) {
      const segment = await findSegment(waiting, receipt);
      if (segment === 'ambiguous')
        this.ambiguities.logFailure(
          new Error(`One from ${carrierId} fits two messages, and changes neither`),
        );
      else if (segment) recordMatch(waiting, segment, receipt);
      else if (isWorthKeeping(receipt)) earlyReceipts.push(receipt);
    }
    await this.parts.save(tx, carrierId, {
      matchedKeys,
      enRouteKeys,
      awaitedSegments: [...stillAwaited],
      earlyReceipts: await this.erasedRecipients.conceal(tx, earlyReceipts, carrierId),
    });
    return matches;
  }

  @PeriodicTask({ name: 'Forgetting old carrier ids', everyMs: MINUTE })
  deleteOldCarrierRefs(stop: AbortSignal): Promise<void> {
    return this.parts.deleteOld(stop);
  }

  /**
   * Adds one rule to `AwaitedSegmentIndex.find`. A receipt with a known id and an unexpected number has two possible
   * causes: the carrier reused the id for another recipient, or it puts its own number on receipts. The number is taken
   * for another recipient's only if the tenant has lately sent to it, and is otherwise ignored.
   */
  private segmentFinder(tx: Tx): SegmentFinder {
    const wasSentTo = new Map<string, boolean>();
    return async (among, receipt) => {
      const found = among.find(receipt);
      const sameRef = found ? undefined : among.firstWithRef(receipt.ref);
      if (!sameRef) return found;
      const endings = addressEndingsOf(receipt).filter((ending) => !sameRef.from.endsWith(ending));
      const key = endings.join();
      if (!wasSentTo.has(key))
        wasSentTo.set(key, await this.parts.hasRecentRecipient(tx, sameRef.messageId, endings));
      return wasSentTo.get(key) ? undefined : among.find({ ...receipt, addresses: [] });
    };
  }

  /** With most carriers each id names one segment, whose message is then usually at hand with no read. */
  private async findAwaited(
    tx: Tx,
    loader: SnapshotLoader,
    carrierId: string,
    receipts: readonly DeliveryReceipt[],
  ): Promise<StoredAwaitedSegment[]> {
    if (receipts.length === 0) return [];
    const segments = await this.parts.findByUniqueRefs(tx, carrierId, receipts);
    if (!segments) return this.parts.findAwaited(tx, carrierId, receipts);
    const messages = await loader.load(segments.map(({ messageId }) => messageId));
    return segments.flatMap(({ key, ref, messageId }) => {
      const message = messages.get(messageId);
      return message?.status === 'sent' ? { key, ref, messageId, from: message.from, to: message.to } : [];
    });
  }

  private async findEarlyReceipts(
    tx: Tx,
    carrierId: string,
    accepted: readonly AcceptedSegment[],
  ): Promise<EarlyReceipt[]> {
    if (accepted.length === 0) return [];
    const maxAgeMs = Date.now() - Math.min(...accepted.map(({ notBefore }) => notBefore));
    return this.parts.findEarlyReceipts(tx, carrierId, maxAgeMs);
  }
}

/** A polled receipt comes again with the next poll, and a routine intermediate receipt would change nothing. */
function isWorthKeeping({ isPolled, status, code }: DeliveryReceipt): boolean {
  return !isPolled && (status !== 'sent' || code !== undefined);
}
