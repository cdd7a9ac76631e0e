import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { DeliveryReceipt } from '#carriers';
import { Batcher, DatabaseService, LEASE_SECONDS, type Tx } from '#platform';
import { EVENT_COLUMNS } from '../message-columns.js';
import type { LeasedMessage } from '../queue/message-queue.repository.js';
import { PartialDeliveryService } from '../receipts/partial-delivery.service.js';
import { type AcceptedSegment, type ReceiptMatch, ReceiptMatcher } from '../receipts/receipt-matcher.js';
import { receiptsLockOf } from '../receipts/receipts-lock.js';
import { MessageLifecycleService, StaleSnapshotError } from './message-lifecycle.service.js';
import type { MessageSnapshot } from './message-state-machine.js';
import { MessageStateRepository } from './message-state.repository.js';
import type { AddressedTransition, MessageTransition } from './message-transition.js';
import { SentMessageCache } from './sent-message-cache.js';
import { SnapshotLoader } from './snapshot-loader.js';

const RETRY_MS = 250;
const GATHER_MS = 90;
const MAX_BATCH = 1000;
const MAX_TRIES = 3;

/** What a worker did with a message that it had leased. */
interface SendResult {
  readonly message: LeasedMessage;
  readonly transitions: readonly MessageTransition[];
}

type PendingWrite = SendResult | DeliveryReceipt;

const isSendResult = (write: PendingWrite): write is SendResult => 'transitions' in write;
const isReceipt = (write: PendingWrite): write is DeliveryReceipt => !isSendResult(write);

/**
 * Stores the results of sends and the carriers' delivery receipts, in one transaction at a time for each carrier. The
 * two share transactions because they lock the same rows, and so that a receipt that comes right behind the carrier's
 * reply costs no write of its own.
 *
 * It seldom reads a message. A result comes with the row as it was leased, and a receipt finds the row as it was
 * last saved, in `SentMessageCache`. If a row has changed meanwhile, the transaction runs again and reads it.
 */
@Injectable()
export class SendResultWriter {
  private readonly batcher = new Batcher(
    async (writes: PendingWrite[], lane) => {
      const matched = await this.writeUntilFresh(lane, writes);
      return writes.map((write) => matched.has(write));
    },
    { maxSize: MAX_BATCH, gatherMs: GATHER_MS },
  );

  constructor(
    private readonly database: DatabaseService,
    private readonly lifecycle: MessageLifecycleService,
    private readonly states: MessageStateRepository,
    private readonly cache: SentMessageCache,
    private readonly receiptMatcher: ReceiptMatcher,
    private readonly partialDeliveries: PartialDeliveryService,
  ) {}

  /** If the result were lost the message would be sent twice, so this retries any error for as long as a lease lasts. */
  async storeResult(
    lane: string,
    message: LeasedMessage,
    transitions: readonly MessageTransition[],
  ): Promise<void> {
    const giveUpAt = Date.now() + LEASE_SECONDS * 1000;
    for (;;) {
      try {
        await this.batcher.add({ message, transitions }, lane);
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
  private async writeUntilFresh(carrierId: string, writes: PendingWrite[]): Promise<Set<PendingWrite>> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.database.transaction((tx) => {
          const leased =
            tries === 1 ? writes.filter(isSendResult).map(({ message }) => toSnapshot(message)) : [];
          return this.write(tx, new SnapshotLoader(tx, this.states, this.cache, leased), carrierId, writes);
        });
      } catch (error) {
        if (!(error instanceof StaleSnapshotError) || tries === MAX_TRIES) throw error;
      }
    }
  }

  private async write(
    tx: Tx,
    loader: SnapshotLoader,
    carrierId: string,
    writes: PendingWrite[],
  ): Promise<Set<PendingWrite>> {
    // An API process and a worker both write for an HTTP carrier. With this lock, neither spoils the other's reads.
    await this.database.lock(tx, receiptsLockOf(carrierId));
    const transitions: AddressedTransition[] = [];
    for (const write of writes) {
      if (isSendResult(write))
        for (const each of write.transitions) transitions.push([write.message.id, each]);
    }
    const matches = await this.matchReceipts(tx, loader, carrierId, transitions, writes.filter(isReceipt));
    for (const { messageId, receipt } of matches)
      transitions.push([messageId, { kind: 'receipt', carrierId, receipt }]);

    const snapshots = [...(await loader.load(transitions.map(([id]) => id))).values()];
    const events = await this.lifecycle.applyToSnapshots(tx, snapshots, transitions);
    await this.partialDeliveries.waitForOtherSegments(tx, matches, events);
    this.database.afterCommit(tx, () => {
      for (const snapshot of snapshots) if (snapshot.status === 'sent') this.cache.put(snapshot);
    });
    return new Set(matches.map(({ original }) => original));
  }

  /** A receipt that carries our own id needs no matching. The others are matched by the carrier's id. */
  private async matchReceipts(
    tx: Tx,
    loader: SnapshotLoader,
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
      ...(await this.receiptMatcher.match(
        tx,
        loader,
        carrierId,
        segmentsAwaitingReceipts(results),
        withoutOurId,
      )),
    ];
  }
}

const extendEventFields = EVENT_COLUMNS.extender();

function toSnapshot(message: LeasedMessage): MessageSnapshot {
  return extendEventFields(message, { version: message.version, inFlight: true, dueAt: null });
}

/** Returns the segments that the carrier has just accepted, except those whose final receipts came with its reply. */
function segmentsAwaitingReceipts(results: readonly AddressedTransition[]): AcceptedSegment[] {
  const finishedRefs = new Set<string>();
  for (const [, each] of results)
    if (each.kind === 'receipt' && each.receipt.status !== 'sent') finishedRefs.add(each.receipt.ref);
  const segments: AcceptedSegment[] = [];
  for (const [messageId, transition] of results) {
    if (transition.kind !== 'accepted') continue;
    const { refs, from, to, notBefore } = transition;
    for (const ref of refs)
      if (!finishedRefs.has(ref)) segments.push({ ref, messageId, from, to, notBefore });
  }
  return segments;
}
