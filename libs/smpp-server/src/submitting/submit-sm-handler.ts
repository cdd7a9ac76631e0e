import { Injectable, Logger } from '@nestjs/common';
import { assertScopes, type Principal } from '#access';
import { type ConcatenatedMessage, SegmentReassemblyService, type StoredSegment } from '#carriers';
import { MessageIntakeService } from '#messages';
import { PeriodicTask, SECOND } from '#platform';
import type { ShortMessage } from '#smpp';
import type { Bind } from '../binding/bind-authenticator.js';
import { type ReceiptRequest, SmppOutboxObserver } from '../outbox/smpp-outbox.observer.js';
import { ClientAddressParser } from './client-address-parser.js';
import { type Envelope, readBody, readTextPart, readTimes } from './read-submit.js';

/** The bits of registered_delivery that ask for a final receipt. */
const RECEIPT_BITS = 0x03;

export const textIdOfPart = (id: string): string | undefined => /^(part_\w{16})_\d+$/.exec(id)?.[1];
const partId = (textId: string, sequence: number): string => `${textId}_${sequence}`;

/**
 * Turns submit_sm into messages. The parts of a long text become one message: the part that completes it is
 * answered with the message's id, and each earlier one, once it is stored, with an id of its own.
 */
@Injectable()
export class SubmitSmHandler {
  private readonly logger = new Logger('SmppServer');

  constructor(
    private readonly addresses: ClientAddressParser,
    private readonly intake: MessageIntakeService,
    private readonly reassembly: SegmentReassemblyService,
    private readonly writer: SmppOutboxObserver,
  ) {}

  /** Resolves, after the commit, with the id that a receipt will name. */
  async accept(caller: Principal, bind: Bind, message: ShortMessage): Promise<string> {
    assertScopes(caller, 'sms:send');
    const envelope = { ...(await this.addresses.read(caller, message)), ...readTimes(message) };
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
    const textId = await this.reassembly.add(
      { side: 'customer', ownerId: bind.keyId, ...envelope, position, part },
      async (text) => {
        messageId = await this.acceptWhole(
          caller,
          { ...envelope, body: readBody(text.parts, bind.alphabet) },
          text,
          { ...part, sequence: position.sequence },
        );
      },
    );
    return messageId ?? partId(textId, position.sequence);
  }

  @PeriodicTask({ name: 'Rejecting submitted texts whose parts stopped coming', everyMs: 5 * SECOND })
  rejectIncompleteMessages(): Promise<void> {
    return this.reassembly.sweep('customer', async (text) => {
      this.logger.warn({
        msg: 'A long text was never completed, and is not sent',
        keyId: text.ownerId,
        textId: text.id,
      });
      await this.writer.reject(text, receiptRequests(text));
    });
  }

  private async acceptWhole(
    caller: Principal,
    whole: Envelope & { body: string },
    text: ConcatenatedMessage,
    last: StoredSegment,
  ): Promise<string> {
    const earlier = receiptRequests(text).filter(({ id }) => id !== partId(text.id, last.sequence));
    // Before the message exists, since it may be delivered at once.
    await this.writer.expectReceipts(text.id, earlier, whole.sendAt ?? new Date());
    const smppReceipts = earlier.length > 0 || last.registeredDelivery ? last.registeredDelivery : undefined;
    const draft = { ...whole, smppReceipts, reference: text.id };
    return (await this.intake.accept(caller, draft, text.id)).messageId;
  }
}

function receiptRequests({ id, parts }: ConcatenatedMessage): ReceiptRequest[] {
  return parts.flatMap(({ sequence, registeredDelivery }) =>
    registeredDelivery ? { id: partId(id, sequence), registeredDelivery } : [],
  );
}
