import { Injectable } from '@nestjs/common';
import type { DeliveryReceipt } from '#carriers';
import { digitsOf } from '#phone';
import { DAY, HOUR, PeriodicTask, type Tx, VaultService } from '#platform';
import type { MessageContent } from '../message-contents.repository.js';
import { anonymousReceipt } from './anonymous-receipt.js';
import { ErasedRecipientsRepository } from './erased-recipients.repository.js';

const LAST_DIGITS = 7;
/** A receipt may come 8 days after its message, and one that matches nothing is then kept for 8 more. */
const RECENT_MS = 16 * DAY;

/**
 * A delivery receipt that matches no message, such as a repeated one, is stored with its addresses in case its message
 * turns up. This service keeps such a receipt from bringing an erased number back.
 */
@Injectable()
export class ErasedRecipientsService {
  constructor(
    private readonly marks: ErasedRecipientsRepository,
    private readonly vault: VaultService,
  ) {}

  /** Marks the recipients of the messages that are being erased, if a carrier may still report on them. */
  remember(tx: Tx, messages: readonly MessageContent[]): Promise<void> {
    const marks = messages.flatMap(({ direction, carrierId, to, sentAt, createdAt }) =>
      direction === 'outbound' && carrierId && (sentAt ?? createdAt).getTime() > Date.now() - RECENT_MS
        ? this.digestsOf([to]).map((endingDigest) => ({ endingDigest, carrierId }))
        : [],
    );
    return this.marks.insert(tx, marks);
  }

  /**
   * Returns the receipts, with those for an erased number made anonymous. They still match by the carrier's id. Only
   * the numbers that were sent to through this carrier, or another of its owner, count. It makes no query for an empty list.
   */
  async conceal(tx: Tx, receipts: readonly DeliveryReceipt[], carrierId: string): Promise<DeliveryReceipt[]> {
    const digests = receipts.map(({ addresses = [] }) => this.digestsOf(addresses));
    const marks = await this.marks.find(tx, digests.flat(), carrierId);
    const erased = new Set(marks.map(({ endingDigest }) => endingDigest));
    return receipts.map((receipt, index) =>
      digests[index]?.some((digest) => erased.has(digest)) ? anonymousReceipt(receipt) : receipt,
    );
  }

  @PeriodicTask({ name: 'Deleting the marks of erased recipients', everyMs: HOUR })
  deleteOldMarks(stop: AbortSignal): Promise<void> {
    return this.marks.deleteOld(stop);
  }

  private digestsOf(addresses: readonly string[]): string[] {
    return addresses.flatMap((address) => {
      const digits = digitsOf(address);
      return digits === undefined ? [] : this.vault.digest(`ending:${digits.slice(-LAST_DIGITS)}`);
    });
  }
}
