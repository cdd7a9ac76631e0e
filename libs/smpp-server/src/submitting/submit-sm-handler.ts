import { Injectable, Logger } from '@nestjs/common';
import { assertScopes, type Principal } from '#access';
import { type ConcatenatedMessage, SegmentReassemblyService, type StoredSegment } from '#carriers';
import { MessageIntakeService } from '#messages';
import { PeriodicTask, SECOND } from '#platform';
import type { ShortMessage } from '#smpp';
import type { ClientBind } from '../binding/bind-authenticator.js';
import { type ReceiptRequest, SmppOutboxObserver } from '../outbox/smpp-outbox.observer.js';
import { ClientAddressParser } from './client-address-parser.js';
import { type Envelope, readBody, readTextPart, readTimes } from './read-submit.js';

/** The bits of registered_delivery that ask for a final receipt. */
const RECEIPT_BITS = 0x03;

export const bufferIdOfPart = (id: string): string | undefined => /^(part_\w{16})_\d+$/.exec(id)?.[1];
const partId = (bufferId: string, sequence: number): string => `${bufferId}_${sequence}`;

/**
 * Turns submit_sm into messages. The parts of a long text become one message: the part that completes it is
 * answered with the message's id, and each earlier one, once it is stored, with an id of its own.
 */
@Injectable()
export class SubmitSmHandler {
  private readonly logger = new Logger('SmppServer');

  constructor(
    private readonly addressParser: ClientAddressParser,
    private readonly intake: MessageIntakeService,
    private readonly reassembly: SegmentReassemblyService,
    private readonly writer: SmppOutboxObserver,
  ) {}

  /** Resolves, after the commit, with the id that a receipt will name. */
  async accept(caller: Principal, bind: ClientBind, message: ShortMessage): Promise<string> {
    assertScopes(caller, 'sms:send');
    const envelope = { ...(await this.addressParser.parse(caller, message)), ...readTimes(message) };
    const { position, ...content } = readTextPart(message);
    const registeredDelivery = message.registeredDelivery & RECEIPT_BITS;
    if (!position) {
      const draft = {
        ...envelope,
        body: readBody([content], bind.alphabet),
        smppReceipts: registeredDelivery || undefined,
      };
      return (await this.intake.accept(caller, draft)).messageId;
    }

    const part = { ...content, registeredDelivery };
    let messageId: string | undefined;
    const bufferId = await this.reassembly.addPart(
      { side: 'customer', ownerId: bind.keyId, ...envelope, position, part },
      async (concatenated) => {
        messageId = await this.acceptConcatenated(
          caller,
          { ...envelope, body: readBody(concatenated.parts, bind.alphabet) },
          concatenated,
          { ...part, sequence: position.sequence },
        );
      },
    );
    return messageId ?? partId(bufferId, position.sequence);
  }

  @PeriodicTask({ name: 'Rejecting submitted texts whose parts stopped coming', everyMs: 5 * SECOND })
  rejectIncompleteMessages(): Promise<void> {
    return this.reassembly.processOverdue('customer', async (concatenated) => {
      this.logger.warn({
        msg: 'A long text was never completed, and is not sent',
        keyId: concatenated.ownerId,
        textId: concatenated.id,
      });
      await this.writer.reject(concatenated, receiptRequestsOf(concatenated));
    });
  }

  private async acceptConcatenated(
    caller: Principal,
    content: Envelope & { body: string },
    concatenated: ConcatenatedMessage,
    last: StoredSegment,
  ): Promise<string> {
    const earlier = receiptRequestsOf(concatenated).filter(
      ({ id }) => id !== partId(concatenated.id, last.sequence),
    );
    // Before the message exists, since it may be delivered at once.
    await this.writer.expectReceipts(concatenated.id, earlier, content.sendAt ?? new Date());
    const smppReceipts = earlier.length > 0 || last.registeredDelivery ? last.registeredDelivery : undefined;
    const draft = { ...content, smppReceipts, reference: concatenated.id };
    return (await this.intake.accept(caller, draft, concatenated.id)).messageId;
  }
}

function receiptRequestsOf({ id, parts }: ConcatenatedMessage): ReceiptRequest[] {
  return parts.flatMap(({ sequence, registeredDelivery }) =>
    registeredDelivery ? { id: partId(id, sequence), registeredDelivery } : [],
  );
}
