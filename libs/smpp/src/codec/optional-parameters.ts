/**
 * Reads the optional parameters, or TLVs (tag, length, value), at the end of a PDU. A TLV that is cut off or has the
 * wrong length is dropped, and the rest of the PDU is still used.
 */
import { type PduFieldReader, readUpToNul } from './pdu-field-reader.js';
import { type ShortMessage, TlvTag } from './pdu.js';
import { CommandStatus, PduError } from './status.js';

const TLV_HEADER_BYTES = 4;
/** The segmentation and reassembly (SAR) TLVs, which number the parts of a concatenated message. */
const SAR_TAGS: readonly number[] = [TlvTag.sarReference, TlvTag.sarTotal, TlvTag.sarSequence];

/** Reads the remaining bytes of the PDU into `message`, and returns that same object. */
export function readOptionalParameters(fields: PduFieldReader, message: ShortMessage): ShortMessage {
  while (fields.remaining > 0) {
    const rest = fields.peekRest();
    const tag = rest.length >= 2 ? rest.readUInt16BE(0) : undefined;
    if (tag === undefined || !startsWithWholeTlv(rest)) return salvageTruncatedTlv(message, tag, rest);
    fields.uint16();
    applyTlv(message, tag, fields.bytesUpTo(fields.uint16()));
  }
  return message;
}

/** Guesses whether the bytes are TLVs, the start of one, or padding, rather than more of the message's text. */
export function looksLikeTlvs(bytes: Buffer): boolean {
  if (bytes.every((byte) => byte === 0)) return true;
  const [high = 0, low = 0, lengthHigh = 0] = bytes;
  const isKnownRange =
    high === 0 ? low < 0x20 || low === 0x30 : (high >= 2 && high <= 6) || (high >= 0x12 && high <= 0x3f);
  // A TLV's length is small, so the length's first byte is 0 or 1, which is not a printable character. If the bytes end
  // before the length, they count as a tag only if the first is below the space character.
  return isKnownRange && (bytes.length > 2 ? lengthHigh <= 1 : high < 0x20);
}

function startsWithWholeTlv(bytes: Buffer): boolean {
  return bytes.length >= TLV_HEADER_BYTES && bytes.readUInt16BE(2) <= bytes.length - TLV_HEADER_BYTES;
}

function applyTlv(message: ShortMessage, tag: number, value: Buffer): void {
  const number = value.length >= 1 && value.length <= 4 ? value.readUIntBE(0, value.length) : undefined;
  if (number === undefined && SAR_TAGS.includes(tag)) {
    message.damage ??= new PduError(CommandStatus.ESME_RINVPARLEN, 'A SAR parameter has the wrong length');
  }
  if (tag === TlvTag.receiptedMessageId) message.receiptedMessageId = readUpToNul(value).trim();
  else if (tag === TlvTag.messageState) message.messageState = number;
  else if (tag === TlvTag.networkErrorCode && value.length === 3)
    message.networkError = value.readUInt16BE(1);
  else if (tag === TlvTag.sarReference) message.sarReference = number;
  else if (tag === TlvTag.sarTotal) message.sarTotal = number;
  else if (tag === TlvTag.sarSequence) message.sarSequence = number;
  else if (tag === TlvTag.messagePayload && value.length > 0) message.userData = value;
}

/**
 * Handles bytes at the end of a PDU that are not a whole TLV. Only a truncated message_payload is kept, because half of
 * an id could name another message. The message is marked as damaged if text or a SAR value may be lost.
 */
function salvageTruncatedTlv(message: ShortMessage, tag: number | undefined, remnant: Buffer): ShortMessage {
  const isPayload = tag === TlvTag.messagePayload;
  if (isPayload && remnant.length > TLV_HEADER_BYTES) message.userData = remnant.subarray(TLV_HEADER_BYTES);
  if (isPayload || SAR_TAGS.includes(tag ?? 0) || !looksLikeTlvs(remnant)) {
    message.damage ??= new PduError(
      CommandStatus.ESME_RINVOPTPARSTREAM,
      'The PDU ends in the middle of its text or of a parameter',
    );
  }
  return message;
}
