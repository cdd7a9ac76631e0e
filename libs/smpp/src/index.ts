/**
 * SMPP 3.4, the binary protocol that carriers speak over TCP, with no Nest and no database. The `smpp` carrier driver
 * uses it as a client, and `#smpp-server` as a server.
 *
 * The specification's words, which the code uses throughout:
 * - SMSC: the server, normally a carrier's message centre. ESME: the client that connects to it.
 * - PDU: one packet, either a request or its reply. TLV: an optional tag-length-value field at the end of a PDU.
 * - Bind: the login that opens a session, as a transmitter (sends), a receiver, or a transceiver (both).
 * - Window: how many requests may await their replies at once.
 * - submit_sm: the ESME sends a message. deliver_sm: the SMSC passes on an inbound message or a delivery receipt.
 * - UDH (user data header) and SAR (segmentation and reassembly) TLVs: the two ways to number the parts of a
 *   concatenated message, which is one that is too long for a single SMS.
 *
 * `codec/` turns bytes into PDUs and back, `session/` runs one connection, and `text/` encodes, splits and joins
 * bodies.
 */

export { fromAddress, toAddress } from './address.js';
export type {
  Address,
  BindRequest,
  FollowUpRequest,
  MessageRequest,
  IncomingRequest,
  SmppReply,
  ShortMessage,
  Tlv,
} from './codec/pdu.js';
export { TlvTag } from './codec/pdu.js';
export { PduError, CommandStatus, statusName } from './codec/status.js';
export { SmppSessionError } from './session/smpp-session-error.js';
export { SmppSession } from './session/smpp-session.js';
export { canonicalId, RECEIPT_ID_FORMS, submitIdOfReceipt, type ReceiptIdForm } from './receipt-ids.js';
export { numberOfState, type ReceiptState } from './receipt-states.js';
export { isFlaggedAsReceipt, isReceipt, readReceipt, type SmppReceipt, writeReceipt } from './receipt.js';
export {
  decoderFor,
  DEFAULT_ALPHABETS,
  type DefaultAlphabet,
  encodeUcs2,
  isFlash,
  withoutMessageClass,
} from './text/data-coding.js';
export {
  isText,
  joinParts,
  readPart,
  salvagePart,
  type MessagePart,
  type ParsedPart,
} from './text/join-parts.js';
export { encodeGsm } from './text/gsm.js';
export { measureText, type TextMeasure } from './text/measure-text.js';
export { splitText, type Segment } from './text/split-text.js';
export { formatRelativeTime, formatTime, parseTime, timeDigits } from './time.js';
export type { PartPosition } from './text/user-data-header.js';
