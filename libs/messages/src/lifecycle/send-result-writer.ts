import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { DeliveryReceipt } from '#carriers';
import { Batcher, DatabaseService, LEASE_SECONDS, type Tx } from '#platform';
import { PartialDeliveryService } from '../receipts/partial-delivery.service.js';
import { type AcceptedSegment, type ReceiptMatch, ReceiptMatcher } from '../receipts/receipt-matcher.js';
import { MessageLifecycleService } from './message-lifecycle.service.js';
import type { AddressedTransition, MessageTransition } from './message-transition.js';

const RETRY_MS = 250;

/** What a worker did with a message that it had leased. */
interface SendResult {
  readonly messageId: string;
  readonly transitions: readonly MessageTransition[];
}

type PendingWrite = SendResult | DeliveryReceipt;

const isSendResult = (write: PendingWrite): write is SendResult => 'transitions' in write;
const isReceipt = (write: PendingWrite): write is DeliveryReceipt => !isSendResult(write);

/**
 * Stores the results of sends and the carriers' delivery receipts, in one transaction at a time for each carrier. The
 * two share transactions because they lock the same rows, and so that a receipt that comes right behind the carrier's
 * reply costs no write of its own.
 */
@Injectable()
export class SendResultWriter {
  private readonly batcher = new Batcher(async (writes: PendingWrite[], lane) => {
    const matched = await this.database.transaction((tx) => this.write(tx, lane, writes));
    return writes.map((write) => matched.has(write));
  });

  constructor(
    private readonly database: DatabaseService,
    private readonly lifecycle: MessageLifecycleService,
    private readonly receiptMatcher: ReceiptMatcher,
    private readonly partialDeliveries: PartialDeliveryService,
  ) {}

  /** If the result were lost the message would be sent twice, so this retries any error for as long as a lease lasts. */
  async storeResult(
    lane: string,
    messageId: string,
    transitions: readonly MessageTransition[],
  ): Promise<void> {
    const giveUpAt = Date.now() + LEASE_SECONDS * 1000;
    for (;;) {
      try {
        await this.batcher.add({ messageId, transitions }, lane);
        return;
      } catch (error) {
        if (Date.now() > giveUpAt) throw error;
        await sleep(RETRY_MS);
      }
    }
  }

  /** Resolves with whether the receipt found its message. */
  storeReceipt(carrierId: string, receipt: DeliveryReceipt): Promise<boolean> {
    return this.batcher.add(receipt, carrierId);
  }

  /** Returns the receipts that found their messages. */
  private async write(tx: Tx, carrierId: string, writes: PendingWrite[]): Promise<Set<PendingWrite>> {
    const results = writes
      .filter(isSendResult)
      .flatMap(({ messageId, transitions }) =>
        transitions.map((each): AddressedTransition => [messageId, each]),
      );
    const matches = await this.matchReceipts(tx, carrierId, results, writes.filter(isReceipt));
    const events = await this.lifecycle.apply(tx, [
      ...results,
      ...matches.map(({ messageId, receipt }): AddressedTransition => [
        messageId,
        { kind: 'receipt', carrierId, receipt },
      ]),
    ]);
    await this.partialDeliveries.waitForOtherSegments(tx, matches, events);
    return new Set(matches.map(({ original }) => original));
  }

  /** A receipt that carries our own id needs no matching. The others are matched by the carrier's id. */
  private async matchReceipts(
    tx: Tx,
    carrierId: string,
    results: readonly AddressedTransition[],
    receipts: readonly DeliveryReceipt[],
  ): Promise<ReceiptMatch[]> {
    const matches: ReceiptMatch[] = [];
    const withoutOurId: DeliveryReceipt[] = [];
    for (const receipt of receipts) {
      if (receipt.messageId) matches.push({ messageId: receipt.messageId, original: receipt, receipt });
      // A receipt that is not final matters only if it has a code for the timeline, or its carrier reports by segment.
      else if (receipt.status !== 'sent' || receipt.code || receipt.addresses) withoutOurId.push(receipt);
    }
    return [
      ...matches,
      ...(await this.receiptMatcher.match(tx, carrierId, segmentsAwaitingReceipts(results), withoutOurId)),
    ];
  }
}

/** Returns the segments that the carrier has just accepted, except those whose final receipts came with its reply. */
function segmentsAwaitingReceipts(results: readonly AddressedTransition[]): AcceptedSegment[] {
  const finishedRefs = new Set(
    results.flatMap(([, each]) =>
      each.kind === 'receipt' && each.receipt.status !== 'sent' ? each.receipt.ref : [],
    ),
  );
  return results.flatMap(([messageId, transition]) => {
    if (transition.kind !== 'accepted') return [];
    const { refs, from, to, notBefore } = transition;
    return refs
      .filter((ref) => !finishedRefs.has(ref))
      .map((ref) => ({ ref, messageId, from, to, notBefore }));
  });
}
