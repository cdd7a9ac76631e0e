import { Injectable, Logger } from '@nestjs/common';
import { assertScopes, type Principal } from '#access';
import {
  type ConcatenatedMessage,
  RoutingService,
  SegmentReassemblyService,
  type StoredSegment,
} from '#carriers';
import { type MessageDraft, MessageIntakeService } from '#messages';
import { PeriodicTask, SECOND } from '#platform';
import type { ShortMessage } from '#smpp';
import type { ClientBind } from '../binding/bind-authenticator.js';
import { buildRejectionPdus } from '../outbox/build-pdus.js';
import {
  OwedSegmentReceiptsRepository,
  type ReceiptRequest,
} from '../outbox/owed-segment-receipts.repository.js';
import { SmppOutboxRepository } from '../outbox/smpp-outbox.repository.js';
import { ClientAddressParser } from './client-address-parser.js';
import { type Content, type Envelope, readContent, readTextPart, readTimes } from './read-submit.js';

/** The bits of registered_delivery that ask for a final receipt. */
const RECEIPT_BITS = 0x03;

/** Returns the id of the reassembly buffer within an id that `partId` made, or undefined for any other id. */
export const bufferIdOfPart = (id: string): string | undefined => /^(part_\w{16})_\d+$/.exec(id)?.[1];
const partId = (bufferId: string, sequence: number): string => `${bufferId}_${sequence}`;

/**
 * Turns a client's submit_sm PDUs into messages, through the same intake as the HTTP API.
 *
 * The parts of a concatenated message become one message. The part that completes it is answered with the message's id.
 * Each earlier part is answered, once it is stored, with an id of its own, and gets its own delivery receipt.
 */
@Injectable()
export class SubmitSmHandler {
  private readonly logger = new Logger('SmppServer');

  constructor(
    private readonly addressParser: ClientAddressParser,
    private readonly intake: MessageIntakeService,
    private readonly routing: RoutingService,
    private readonly reassembly: SegmentReassemblyService,
    private readonly outbox: SmppOutboxRepository,
    private readonly owedReceipts: OwedSegmentReceiptsRepository,
  ) {}

  /**
   * Accepts a message or one part of it. Resolves, after the commit, with the id that its delivery receipt will name.
   */
  async accept(caller: Principal, bind: ClientBind, message: ShortMessage): Promise<string> {
    assertScopes(caller, 'sms:send');
    const envelope = { ...(await this.addressParser.parse(caller, message)), ...readTimes(message) };
    const { position, ...content } = readTextPart(message);
    const registeredDelivery = message.registeredDelivery & RECEIPT_BITS;
    if (!position) {
      const draft = {
        ...envelope,
        ...readContent([content], bind.alphabet),
        smppReceipts: registeredDelivery || undefined,
      };
      return this.acceptDraft(caller, draft);
    }

    const part = { ...content, registeredDelivery };
    let messageId: string | undefined;
    const bufferId = await this.reassembly.addPart(
      { side: 'customer', ownerId: bind.keyId, ...envelope, position, part },
      async (concatenated) => {
        messageId = await this.acceptConcatenated(
          caller,
          { ...envelope, ...readContent(concatenated.parts, bind.alphabet) },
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
      await this.outbox.enqueue(buildRejectionPdus(concatenated, receiptRequestsOf(concatenated)));
    });
  }

  private async acceptConcatenated(
    caller: Principal,
    content: Envelope & Content,
    concatenated: ConcatenatedMessage,
    last: StoredSegment,
  ): Promise<string> {
    const earlier = receiptRequestsOf(concatenated).filter(
      ({ id }) => id !== partId(concatenated.id, last.sequence),
    );
    // The owed receipts are stored before the message exists, since it may be delivered at once.
    await this.owedReceipts.insert(concatenated.id, earlier, content.sendAt ?? new Date());
    const smppReceipts = earlier.length > 0 || last.registeredDelivery ? last.registeredDelivery : undefined;
    const draft = { ...content, smppReceipts, reference: concatenated.id };
    // The buffer's id is the idempotency key, so a repeat of this step creates no second message.
    return this.acceptDraft(caller, draft, concatenated.id);
  }

  /**
   * Class 0 must not change which carriers a client's message may take. So it goes as a plain text unless every carrier
   * that could take the plain text can send flash.
   */
  private async acceptDraft(
    caller: Principal,
    draft: MessageDraft,
    idempotencyKey?: string,
  ): Promise<string> {
    const routes =
      draft.flash && caller.tenantId ? await this.routing.loadRouteTable(caller.tenantId) : undefined;
    const plain = { ...draft, flash: null };
    const sendable =
      routes && routes.candidates(draft).length < routes.candidates(plain).length ? plain : draft;
    return (await this.intake.accept(caller, sendable, { idempotencyKey })).messageId;
  }
}

function receiptRequestsOf({ id, parts }: ConcatenatedMessage): ReceiptRequest[] {
  return parts.flatMap(({ sequence, registeredDelivery }) =>
    registeredDelivery ? { id: partId(id, sequence), registeredDelivery } : [],
  );
}
