import type { PduError } from './status.js';

export const HEADER_BYTES = 16;

/** A reply's command id is its request's plus this. Alone, it is generic_nack. */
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

/** A PDU as cut from the stream, its body not yet read. */
export interface Frame {
  commandId: number;
  status: number;
  sequence: number;
  body: Buffer;
}

export interface Address {
  ton: number;
  npi: number;
  value: string;
}

/** The optional parameters that we read and write; others are skipped. */
export interface OptionalParameters {
  receiptedMessageId?: string;
  messageState?: number;
  /** From network_error_code, without its network type. It is only read. */
  networkError?: number;
  sarReference?: number;
  sarTotal?: number;
  sarSequence?: number;
}

/** The body of submit_sm, deliver_sm and data_sm. */
export interface ShortMessage extends OptionalParameters {
  source: Address;
  destination: Address;
  esmClass: number;
  registeredDelivery: number;
  dataCoding: number;
  /** From short_message or message_payload, with its user data header if it has one. */
  userData: Buffer;
  scheduleDeliveryTime?: string;
  validityPeriod?: string;
  /**
   * Set if a flaw in the PDU may have cost part of the text. A carrier will not send it any better, so we keep what
   * came. A customer can, and is refused with this rather than have half a text go out.
   */
  damage?: PduError;
}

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

/** About a message that was submitted earlier. A cancel_sm with no id means all that wait between its two addresses. */
export type FollowUpRequest =
  | { command: 'query_sm'; messageId: string }
  | { command: 'cancel_sm'; messageId: string; source: Address; destination: Address };

/** Requests that we do not carry out, and refuse with their own type of reply. */
export interface UnsupportedRequest {
  command: 'replace_sm' | 'submit_multi';
}

/** What a link hands to its owner. */
export type OwnerRequest = BindRequest | MessageRequest | FollowUpRequest | UnsupportedRequest;

/** What we send. */
export type Request = BindRequest | MessageRequest | { command: 'enquire_link' } | { command: 'unbind' };

export interface Reply {
  status: number;
  /** The message id, or the system id in the reply to a bind. */
  id?: string;
  /** For query_sm_resp. `finalDate` is an SMPP time, or empty while the message is on its way. */
  progress?: { finalDate: string; messageState: number; errorCode: number };
}

export const Tag = {
  receiptedMessageId: 0x001e,
  sarReference: 0x020c,
  sarTotal: 0x020e,
  sarSequence: 0x020f,
  interfaceVersion: 0x0210,
  networkErrorCode: 0x0423,
  messagePayload: 0x0424,
  messageState: 0x0427,
} as const;
