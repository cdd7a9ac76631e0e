import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { DeliveryReceipt } from '#carriers';
import { Batcher, DatabaseService, LEASE_SECONDS, type Tx } from '#platform';
import { type AddressedTransition, MessageLifecycleService } from './message-lifecycle.service.js';
import type { MessageTransition } from './message-state-machine.js';
import { PartialDeliveryService } from './partial-delivery.service.js';
import { type AcceptedSegment, type ReceiptMatch, ReceiptMatcher } from './receipt-matcher.js';

const RETRY_MS = 250;

interface Decided {
  readonly messageId: string;
  readonly steps: readonly MessageTransition[];
}

type Outcome = Decided | DeliveryReceipt;

const isDecided = (outcome: Outcome): outcome is Decided => 'steps' in outcome;
const isReceipt = (outcome: Outcome): outcome is DeliveryReceipt => !isDecided(outcome);

/**
 * Stores what workers did with the messages that they leased, and the carriers' receipts, in batches by
 * lane. The two share batches because they lock the same rows, and so that a receipt that comes right
 * behind its reply costs no write of its own.
 */
@Injectable()
export class SendResultWriter {
  private readonly batcher = new Batcher(async (outcomes: Outcome[], lane) => {
    const matched = await this.database.transaction((tx) => this.write(tx, lane, outcomes));
    return outcomes.map((outcome) => matched.has(outcome));
  });

  constructor(
    private readonly database: DatabaseService,
    private readonly lifecycle: MessageLifecycleService,
    private readonly receiptMatcher: ReceiptMatcher,
    private readonly partialDeliveries: PartialDeliveryService,
  ) {}

  /** Tries again after any failure, a restart of the database included, since an outcome that is lost makes a duplicate. */
  async store(lane: string, messageId: string, steps: readonly MessageTransition[]): Promise<void> {
    const giveUpAt = Date.now() + LEASE_SECONDS * 1000;
    for (;;) {
      try {
        await this.batcher.add({ messageId, steps }, lane);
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
  private async write(tx: Tx, carrierId: string, outcomes: Outcome[]): Promise<Set<Outcome>> {
    const steps = outcomes
      .filter(isDecided)
      .flatMap(({ messageId, steps }) => steps.map((step): AddressedTransition => [messageId, step]));
    const matches: ReceiptMatch[] = [];
    const unnamed: DeliveryReceipt[] = [];
    for (const receipt of outcomes.filter(isReceipt)) {
      if (receipt.messageId) matches.push({ messageId: receipt.messageId, given: receipt, receipt });
      // A word that is not final counts if it is for the timeline, or from a carrier that reports on parts.
      else if (receipt.status !== 'sent' || receipt.code || receipt.addresses) unnamed.push(receipt);
    }
    matches.push(...(await this.receiptMatcher.match(tx, carrierId, unansweredParts(steps), unnamed)));

    const events = await this.lifecycle.advance(tx, [
      ...steps,
      ...matches.map(({ messageId, receipt }): AddressedTransition => [
        messageId,
        { kind: 'receipt', carrierId, receipt },
      ]),
    ]);
    const waitsMs = new Map<string, number>();
    for (const { messageId, receipt } of matches) {
      if (receipt.otherPartsWaitMs !== undefined) waitsMs.set(messageId, receipt.otherPartsWaitMs);
    }
    for (const { id, status } of events) if (status !== 'sent') waitsMs.delete(id);
    await this.partialDeliveries.wait(tx, waitsMs);
    return new Set(matches.map(({ given }) => given));
  }
}

/** The parts that the carrier has just accepted, less those whose receipts came with its reply. */
function unansweredParts(steps: readonly AddressedTransition[]): AcceptedSegment[] {
  const answered = new Set(
    steps.flatMap(([, step]) =>
      step.kind === 'receipt' && step.receipt.status !== 'sent' ? step.receipt.ref : [],
    ),
  );
  return steps.flatMap(([messageId, step]) => {
    if (step.kind !== 'accepted') return [];
    const { refs, from, to, notBefore } = step;
    return refs.filter((ref) => !answered.has(ref)).map((ref) => ({ ref, messageId, from, to, notBefore }));
  });
}
