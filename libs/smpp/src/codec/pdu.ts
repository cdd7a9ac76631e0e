/** The types and constants of PDUs, which are SMPP's packets. Names in snake case are the specification's. */
import type { PduError } from './status.js';

export const HEADER_BYTES = 16;

/**
 * The command id of a reply is that of its request plus this flag. The flag alone is generic_nack, the reply to a PDU
 * that could not be understood.
 */
export const REPLY_FLAG = 0x80000000;

export const COMMAND_IDS = {
  bind_receiver: 0x01,
  bind_transmitter: 0x02,
  query_sm: 0x03,
  submit_sm: 0x04,
  deliver_sm: 0x05,
  unbind: 0x06,
  replace_sm: 0x07,
  cancel_sm: 0x08,
  bind_transceiver: 0x09,
  enquire_link: 0x15,
  submit_multi: 0x21,
  data_sm: 0x103,
} as const;

/** A PDU as it is cut from the stream: its header is read, and its body is not yet decoded. */
export interface PduFrame {
  commandId: number;
  status: number;
  sequence: number;
  body: Buffer;
}

export interface Address {
  /** Type of number, such as international, national or alphanumeric. */
  ton: number;
  /** Numbering plan indicator, such as E.164. */
  npi: number;
  value: string;
}

/** The optional parameters (TLVs) that we read and write. All others are skipped. */
export interface OptionalParameters {
  /** In a delivery receipt, the id of the message that it is about. */
  receiptedMessageId?: string;
  /** In a delivery receipt, the number of the message's state. See `receipt-states.ts`. */
  messageState?: number;
  /** The code in network_error_code, without its network type. We read it, but never write it. */
  networkError?: number;
  /** The three SAR (segmentation and reassembly) values give a part's place in a concatenated message. */
  sarReference?: number;
  sarTotal?: number;
  sarSequence?: number;
}

/** An optional parameter that is written as it is given, such as one that a carrier has defined for itself. */
export interface Tlv {
  tag: number;
  value: Buffer;
}

/** The body of submit_sm, deliver_sm and data_sm. */
export interface ShortMessage extends OptionalParameters {
  /** A label by which some carriers route or bill. It is written, but never read. */
  serviceType?: string;
  source: Address;
  destination: Address;
  /** Flags that mark, among other things, a delivery receipt and the presence of a user data header (UDH). */
  esmClass: number;
  /** Flags that say which delivery receipts the sender asks for. */
  registeredDelivery: number;
  /** The character encoding of `userData`. See `DataCoding`. */
  dataCoding: number;
  /** The encoded text, from short_message or message_payload. It starts with the UDH, if there is one. */
  userData: Buffer;
  /** Writes `userData` as message_payload even if it would fit in short_message. */
  usesPayload?: boolean;
  scheduleDeliveryTime?: string;
  validityPeriod?: string;
  /** These are written after all the other parameters, and are never read. */
  customTlvs?: readonly Tlv[];
  /**
   * Set if a flaw in the PDU may have cost part of the text. From a carrier we keep what came, since it would only send
   * the same PDU again. A client can correct its PDU, so it is refused with this error rather than have half a
   * message sent.
   */
  damage?: PduError;
}

/** The login that opens a session. `systemId` is the user name. */
export interface BindRequest {
  command: 'bind_receiver' | 'bind_transmitter' | 'bind_transceiver';
  systemId: string;
  password: string;
  systemType: string;
}

export interface MessageRequest {
  command: 'submit_sm' | 'deliver_sm' | 'data_sm';
  message: ShortMessage;
}

/**
 * A request about a message that was submitted earlier. A cancel_sm with an empty id cancels all the messages that are
 * waiting between its two addresses.
 */
export type FollowUpRequest =
  | { command: 'query_sm'; messageId: string }
  | { command: 'cancel_sm'; messageId: string; source: Address; destination: Address };

/** Requests that we do not support, but refuse with their own type of reply instead of a generic_nack. */
export interface UnsupportedRequest {
  command: 'replace_sm' | 'submit_multi';
}

/** A request from the peer that `SmppSession` does not answer itself, and passes to its `answer` option. */
export type IncomingRequest = BindRequest | MessageRequest | FollowUpRequest | UnsupportedRequest;

/** A request that we can send to the peer. */
export type OutgoingRequest =
  BindRequest | MessageRequest | { command: 'enquire_link' } | { command: 'unbind' };

export interface SmppReply {
  status: number;
  /** The message id, or the system id in the reply to a bind. */
  id?: string;
  /** The fields of a query_sm_resp. `finalDate` is an SMPP time, or empty while the message is on its way. */
  progress?: { finalDate: string; messageState: number; errorCode: number };
}

/** The tags of the optional parameters (TLVs) that we use. */
export const TlvTag = {
  receiptedMessageId: 0x001e,
  sarReference: 0x020c,
  sarTotal: 0x020e,
  sarSequence: 0x020f,
  interfaceVersion: 0x0210,
  networkErrorCode: 0x0423,
  messagePayload: 0x0424,
  messageState: 0x0427,
} as const;
