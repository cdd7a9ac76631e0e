import { randomUUID } from 'node:crypto';
import { Injectable, Logger } from '@nestjs/common';
import { ExtensionRegistry, OutageLogger, PeriodicTask, SECOND } from '#platform';
import {
  CommandStatus,
  fromAddress,
  type IncomingRequest,
  isFlaggedAsReceipt,
  isReceipt,
  joinParts,
  type MessagePart,
  readReceipt,
  salvagePart,
  type ShortMessage,
  type SmppReply,
} from '#smpp';
import { CarrierDriverRegistry } from '../../carrier-driver-registry.js';
import {
  CARRIER_EVENTS,
  type CarrierEvents,
  type DeliveryReceipt,
  inboundParties,
} from '../../carrier-events.js';
import {
  type ConcatenatedMessage,
  SegmentReassemblyService,
} from '../../reassembly/segment-reassembly.service.js';
import { SmppAccountResolver } from './smpp-account-resolver.js';
import type { SmppCarrier, SmppConfig } from './smpp-config.js';
import { toDeliveryReceipt } from './to-delivery-receipt.js';

/**
 * Handles what a carrier sends on a bind: delivery receipts and inbound (MO) messages, which both come as deliver_sm or
 * data_sm. A PDU is acknowledged only once it is stored, so a crash makes the carrier send it again.
 */
@Injectable()
export class DeliverSmHandler {
  private readonly logger = new Logger('SmppCarrier');
  private readonly outage = new OutageLogger(this.logger, 'Storing what a carrier sent');
  private readonly damagedPdus = new OutageLogger(this.logger, 'Reading all of a PDU');

  constructor(
    private readonly extensions: ExtensionRegistry,
    private readonly drivers: CarrierDriverRegistry,
    private readonly accounts: SmppAccountResolver,
    private readonly reassembly: SegmentReassemblyService,
  ) {}

  async answer(carrier: SmppCarrier, request: IncomingRequest): Promise<SmppReply> {
    if (request.command !== 'deliver_sm' && request.command !== 'data_sm')
      return { status: CommandStatus.ESME_RINVCMDID };
    try {
      const { message } = request;
      const wasReceipt = isReceipt(message) && (await this.handleReceipt(carrier, message));
      if (!wasReceipt) await this.handleInbound(carrier, message);
      return { status: CommandStatus.ESME_ROK };
    } catch (error) {
      this.outage.logFailure(error);
      // This status asks the carrier to send it again.
      return { status: CommandStatus.ESME_RX_T_APPN };
    }
  }

  /** Stores what did arrive of each concatenated message whose other parts never came. */
  @PeriodicTask({ name: 'Storing inbound texts whose parts stopped coming', everyMs: 5 * SECOND })
  storeIncompleteMessages(): Promise<void> {
    return this.reassembly.processOverdue('carrier', async (concatenated) => {
      const carrier = await this.drivers.loadCarrier<SmppConfig>(concatenated.ownerId);
      if (carrier) await this.storeInbound(carrier, concatenated);
    });
  }

  private get events(): CarrierEvents {
    return this.extensions.one(CARRIER_EVENTS);
  }

  /**
   * Reports a delivery receipt. Returns false if the PDU is an inbound message after all: only its TLVs made it look
   * like a receipt, it matches no message, and its text is not a receipt's.
   */
  private async handleReceipt(carrier: SmppCarrier, message: ShortMessage): Promise<boolean> {
    const receipt = readReceipt(message);
    if (await this.matchReceipt(carrier, toDeliveryReceipt(receipt, message, carrier.config))) return true;
    return (
      isFlaggedAsReceipt(message) ||
      receipt.statWord !== undefined ||
      receipt.textId !== undefined ||
      message.userData.length === 0
    );
  }

  /**
   * Offers a receipt to the carrier that it came in on, then to the others on the same SMPP account. A carrier that only
   * receives is asked last, because a receipt can be its own only if it sent before it was edited.
   */
  private async matchReceipt(carrier: SmppCarrier, receipt: DeliveryReceipt): Promise<boolean> {
    const sends = carrier.config.bind !== 'receiver';
    if (sends && (await this.events.onReceipt(carrier.id, receipt))) return true;
    for (const { id } of await this.accounts.findCarriersOnAccount(carrier)) {
      if (id !== carrier.id && (await this.events.onReceipt(id, receipt))) return true;
    }
    return !sends && this.events.onReceipt(carrier.id, receipt);
  }

  private async handleInbound(bound: SmppCarrier, message: ShortMessage): Promise<void> {
    const { position, damage, ...part } = salvagePart(message);
    if (damage) this.damagedPdus.logFailure(new Error(`${damage.message}; what ${bound.id} sent is kept`));

    const account = await this.accounts.findCarriersOnAccount(bound);
    const partiesAt = (carrier: SmppCarrier): Pick<ConcatenatedMessage, 'from' | 'to'> =>
      inboundParties(carrier, fromAddress(message.source), fromAddress(message.destination));
    // Whichever bind the message came in on, it belongs to the carrier that lists our number, because that carrier
    // knows to whom the number is lent.
    const own = account.find(({ id }) => id === bound.id) ?? bound;
    const carrier = [own, ...account].find((each) => each.numbers.includes(partiesAt(each).to)) ?? own;
    const parties = partiesAt(carrier);

    // SMPP gives an inbound message no id, so we make one up.
    if (!position) return this.storeInbound(carrier, { id: randomUUID(), ...parties, parts: [part] });
    const owners = { ownerId: carrier.id, accountId: account[0]?.id };
    await this.reassembly.addPart(
      { side: 'carrier', ...owners, ...parties, position, part },
      (concatenated) => this.storeInbound(carrier, concatenated),
    );
  }

  private async storeInbound(
    carrier: SmppCarrier,
    {
      id,
      from,
      to,
      parts,
    }: Pick<ConcatenatedMessage, 'id' | 'from' | 'to'> & { parts: readonly MessagePart[] },
  ): Promise<void> {
    await this.events.onInbound(carrier.id, {
      ref: id,
      from,
      to,
      body: joinParts(parts, carrier.config.alphabet),
    });
  }
}
