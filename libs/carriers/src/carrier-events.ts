import { type PartyHints, readParties, type WrittenParty } from '#phone';
import { ExtensionPoint } from '#platform';

/** What a carrier says became of a message, or of one part of a concatenated message. */
export interface DeliveryReceipt {
  /** The carrier's id for the message, as it stood in the send's `refs`. It is empty if the receipt names none. */
  readonly ref: string;
  /** Use `sent` for every status of the carrier's that is not final. */
  readonly status: 'sent' | 'delivered' | 'failed';
  /** With `failed`, the reason, for people to read. */
  readonly error?: string;
  /** With `failed`, the carrier's error code. With `sent`, a status that we do not understand, for the timeline. */
  readonly code?: string;
  /** The mobile network's own number for the failure. It is passed on in the receipts of our SMPP server. */
  readonly networkError?: string;
  /** Whether the message failed because the recipient has opted out. */
  readonly optedOut?: boolean;
  /** Our own id, if the carrier hands it back. It matches the receipt even when the reply to the send was lost. */
  readonly messageId?: string;
  /** With `messageId`, whether the carrier sends a receipt for each segment. Otherwise one stands for the whole message. */
  readonly isPerSegment?: boolean;
  /**
   * Whether the receipt was read from a list of all the account's messages. Such a receipt is not kept for later if
   * it matches no message, because the next read of the list brings it again.
   */
  readonly isPolled?: boolean;
  /** The addresses on the receipt, as the carrier wrote them. They tell apart messages that it gave the same id. */
  readonly addresses?: readonly string[];
  /** How long to wait for the other parts' receipts, if the carrier may report on only one part of a message. */
  readonly otherPartsWaitMs?: number;
}

/** A file of an inbound MMS, where the carrier keeps it. Postern fetches it after it has stored the message. */
export interface InboundMediaSource {
  readonly url: string;
  /** The type that the carrier declares, if it does. */
  readonly contentType?: string;
}

/** A message that a handset sent to one of our numbers (mobile originated, or MO). */
export interface InboundMessage {
  /** The carrier's id for the message. A second message with the same id is dropped as a duplicate. */
  readonly ref: string;
  /** `from` and `to` are in the form in which Postern stores addresses, which `inboundParties` gives. */
  readonly from: string;
  readonly to: string;
  readonly body: string;
  readonly media?: readonly InboundMediaSource[];
  /** When the carrier received it. Set this for a message that is fetched late, and may be stored after newer ones. */
  readonly receivedAt?: Date;
  /**
   * The sub-tenant that made this message up, on a sandbox that is shared with it. The message goes to that tenant
   * whoever last texted the handset, so that it neither reaches a neighbour nor tells of one.
   */
  readonly playedBy?: string;
  /** Whether the carrier took it for an opt-out keyword. It is then an opt-out here too, whatever its words. */
  readonly optedOut?: boolean;
}

/** Normalizes the sender and the recipient of an inbound message, which a carrier may write in national form. */
export function inboundParties(
  carrier: PartyHints,
  from: WrittenParty,
  to: WrittenParty,
): Pick<InboundMessage, 'from' | 'to'> {
  const { ours, handset } = readParties(to, from, carrier);
  return { from: handset, to: ours };
}

/**
 * How drivers report what a carrier tells them. The messages lib implements it. Each call resolves once the database
 * has committed, and a driver must not acknowledge the carrier before that, or a crash could lose the report.
 */
export interface CarrierEvents {
  /** Stores a delivery receipt, and resolves with whether one of this carrier's messages was waiting for it. */
  onReceipt(carrierId: string, receipt: DeliveryReceipt): Promise<boolean>;
  /** Stores an inbound message, and resolves with Postern's id for it. */
  onInbound(carrierId: string, message: InboundMessage): Promise<string>;
  /** Returns those of `refs` under which one of these carriers has already stored an inbound message. */
  findStoredInboundRefs(carrierIds: readonly string[], refs: readonly string[]): Promise<Set<string>>;
}

/** This is an extension point because the messages lib is in a higher layer, which this lib may not import. */
export const CARRIER_EVENTS = new ExtensionPoint<CarrierEvents>('CarrierEvents');
