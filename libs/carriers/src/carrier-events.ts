import { type PartyHints, readParties, type WrittenParty } from '#phone';
import { ExtensionPoint } from '#platform';

/** What a carrier says became of a text, or of one part of it. */
export interface DeliveryReceipt {
  /** The carrier's id for it. Empty if the receipt names none. */
  readonly ref: string;
  /** `sent` is any word that is not yet final. */
  readonly status: 'sent' | 'delivered' | 'failed';
  readonly error?: string;
  /** With `sent`, a word that is not understood, which goes on the timeline. */
  readonly code?: string;
  /** The network's own number for the failure, which an SMPP customer's receipt passes on. */
  readonly networkError?: string;
  readonly optedOut?: boolean;
  /** If the carrier hands our own id back. It matches the receipt even when the reply to the send was lost. */
  readonly messageId?: string;
  /** Read from a list of all the account's messages. One that matches nothing is not kept, as the next read has it too. */
  readonly isPolled?: boolean;
  /** The addresses on the receipt, as they were written. They tell apart messages that were given one id. */
  readonly addresses?: readonly string[];
  /** For a carrier that may report on only one part of a long text: how long to wait for the others' receipts. */
  readonly otherPartsWaitMs?: number;
}

export interface InboundMessage {
  /** The carrier's id for it. A second text with the same one is dropped. */
  readonly ref: string;
  /** Both come from `inboundParties`. */
  readonly from: string;
  readonly to: string;
  readonly body: string;
  /** For a text that is fetched after the fact, and may so be stored after later ones: when the carrier got it. */
  readonly receivedAt?: Date;
}

/** The sender and the recipient of an inbound text, from however the carrier wrote them. */
export function inboundParties(
  carrier: PartyHints,
  from: WrittenParty,
  to: WrittenParty,
): Pick<InboundMessage, 'from' | 'to'> {
  const { ours, handset } = readParties(to, from, carrier);
  return { from: handset, to: ours };
}

/** What drivers report. Each call resolves after the commit, and only then may the carrier be acknowledged. */
export interface CarrierEvents {
  /** Resolves with whether a message of this carrier's was waiting for it. */
  onReceipt(carrierId: string, receipt: DeliveryReceipt): Promise<boolean>;
  /** Resolves with the message's id. */
  onInbound(carrierId: string, text: InboundMessage): Promise<string>;
  /** Those of the carriers' ids under which any of the carriers has stored an inbound text. */
  storedInbound(carrierIds: readonly string[], refs: readonly string[]): Promise<Set<string>>;
}

export const CARRIER_EVENTS = new ExtensionPoint<CarrierEvents>('CarrierEvents');
