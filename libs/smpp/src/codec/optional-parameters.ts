/** Reads the TLVs that end a PDU. One that is cut off or has a wrong length is dropped, and costs nothing else. */
import { type PduFieldReader, upToNul } from './pdu-field-reader.js';
import { type ShortMessage, Tag } from './pdu.js';
import { PduError, Status } from './status.js';

const TLV_HEADER_BYTES = 4;
const SAR_TAGS: readonly number[] = [Tag.sarReference, Tag.sarTotal, Tag.sarSequence];

export function readOptionalParameters(fields: PduFieldReader, message: ShortMessage): ShortMessage {
  while (fields.remaining > 0) {
    const rest = fields.rest();
    const tag = rest.length >= 2 ? rest.readUInt16BE(0) : undefined;
    if (tag === undefined || !startsWithWholeParameter(rest)) return withRemnant(message, tag, rest);
    fields.uint16();
    readParameter(message, tag, fields.upTo(fields.uint16()));
  }
  return message;
}

/** Whether the bytes can be TLVs, or what is left of one, rather than more of the text. */
export function isParameters(bytes: Buffer): boolean {
  if (bytes.every((byte) => byte === 0)) return true;
  const [high = 0, low = 0, lengthHigh = 0] = bytes;
  const isKnownRange =
    high === 0 ? low < 0x20 || low === 0x30 : (high >= 2 && high <= 6) || (high >= 0x12 && high <= 0x3f);
  // A TLV's length is small, so its first byte is no character. With no length to go by, only a tag below the space counts.
  return isKnownRange && (bytes.length > 2 ? lengthHigh <= 1 : high < 0x20);
}

function startsWithWholeParameter(bytes: Buffer): boolean {
  return bytes.length >= TLV_HEADER_BYTES && bytes.readUInt16BE(2) <= bytes.length - TLV_HEADER_BYTES;
}

function readParameter(message: ShortMessage, tag: number, value: Buffer): void {
  const number = value.length >= 1 && value.length <= 4 ? value.readUIntBE(0, value.length) : undefined;
  if (number === undefined && SAR_TAGS.includes(tag)) {
    message.damage ??= new PduError(Status.ESME_RINVPARLEN, 'A SAR parameter has the wrong length');
  }
  if (tag === Tag.receiptedMessageId) message.receiptedMessageId = upToNul(value).trim();
  else if (tag === Tag.messageState) message.messageState = number;
  else if (tag === Tag.networkErrorCode && value.length === 3) message.networkError = value.readUInt16BE(1);
  else if (tag === Tag.sarReference) message.sarReference = number;
  else if (tag === Tag.sarTotal) message.sarTotal = number;
  else if (tag === Tag.sarSequence) message.sarSequence = number;
  else if (tag === Tag.messagePayload && value.length > 0) message.userData = value;
}

/** Half of an id could name another message, so of a cut-off parameter only a text is kept. */
function withRemnant(message: ShortMessage, tag: number | undefined, remnant: Buffer): ShortMessage {
  const isPayload = tag === Tag.messagePayload;
  if (isPayload && remnant.length > TLV_HEADER_BYTES) message.userData = remnant.subarray(TLV_HEADER_BYTES);
  if (isPayload || SAR_TAGS.includes(tag ?? 0) || !isParameters(remnant)) {
    message.damage ??= new PduError(
      Status.ESME_RINVOPTPARSTREAM,
      'The PDU ends in the middle of its text or of a parameter',
    );
  }
  return message;
}
