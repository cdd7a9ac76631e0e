import { Injectable } from '@nestjs/common';
import type { DeliveryReceipt } from '#carriers';
import {
  type ErasureStep,
  type ErasureSubject,
  type StepProgress,
  walkWindows,
  type WindowCursor,
} from '#erasures';
import type { Tx } from '#platform';
import { anonymousReceipt } from './anonymous-receipt.js';
import { ErasedRecipientsService } from './erased-recipients.service.js';
import { UnmatchedReceiptsRepository } from './unmatched-receipts.repository.js';

/**
 * Takes the subject out of the stored delivery receipts that have matched no message. On a carrier that is not its
 * tenants' own, as with a lent number, it touches only the receipts for a recipient of an erased message.
 */
@Injectable()
export class ReceiptErasureStep implements ErasureStep<WindowCursor> {
  readonly name = 'unmatched receipts';
  readonly phase = 'traces';

  constructor(
    private readonly receipts: UnmatchedReceiptsRepository,
    private readonly erasedRecipients: ErasedRecipientsService,
  ) {}

  async run(
    tx: Tx,
    subject: ErasureSubject,
    cursor: WindowCursor | undefined,
  ): Promise<StepProgress<WindowCursor>> {
    const carriers = await this.receipts.findCarriers(tx, subject);
    const isOwn = new Map(carriers.map((carrier) => [carrier.id, carrier.isOwn]));

    return walkWindows([...isOwn.keys()], cursor, async (carrierId, after) => {
      const { rows, isFull } = await this.receipts.findWindow(tx, carrierId, after);
      const stored = rows.map(({ receipt }) => receipt);
      const kept = isOwn.get(carrierId)
        ? stored.map((receipt) => (concerns(subject, receipt) ? anonymousReceipt(receipt) : receipt))
        : await this.erasedRecipients.conceal(tx, stored, carrierId);
      const changed = rows.flatMap((row, index) => {
        const receipt = kept[index];
        return receipt && receipt !== row.receipt ? { ...row, receipt } : [];
      });
      await this.receipts.save(tx, carrierId, changed);
      return (isFull && rows.at(-1)?.createdAt) || null;
    });
  }
}

function concerns(subject: ErasureSubject, { addresses = [], error = '' }: DeliveryReceipt): boolean {
  return addresses.some((address) => subject.includes(address)) || subject.scrub(error) !== error;
}
