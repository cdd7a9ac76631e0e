export { fromAddress, toAddress } from './address.js';
export type {
  BindRequest,
  FollowUpRequest,
  MessageRequest,
  OwnerRequest,
  Reply,
  ShortMessage,
} from './codec/pdu.js';
export { PduError, Status, statusName } from './codec/status.js';
export { SmppSessionError } from './session/smpp-session-error.js';
export { SmppSession } from './session/smpp-session.js';
export { canonicalId, RECEIPT_ID_FORMS, repliedId, type ReceiptIdForm } from './receipt-ids.js';
export { numberOfState, type ReceiptState } from './receipt-states.js';
export {
  isFlaggedAsReceipt,
  isReceipt,
  readReceipt,
  type Receipt as SmppReceipt,
  writeReceipt,
} from './receipt.js';
export { DEFAULT_ALPHABETS, type DefaultAlphabet } from './text/data-coding.js';
export { isText, joinParts, readPart, salvagePart, type Part, type ReadPart } from './text/join.js';
export { measureText, type TextMeasure } from './text/measure.js';
export { splitText, type Segment } from './text/split.js';
export { formatTime, parseTime } from './time.js';
export type { Position } from './text/user-data-header.js';
