import { isUtf8 } from 'node:buffer';
import type { ShortMessage } from '../codec/pdu.js';
import { CommandStatus, PduError } from '../codec/status.js';
import { decoderFor, type DefaultAlphabet } from './data-coding.js';
import type { NationalShifts } from './gsm.js';
import {
  HAS_USER_DATA_HEADER,
  type PartPosition,
  startsWithConcatenation,
  stripHeader,
  type UserData,
} from './user-data-header.js';

const MAX_PARTS = 255;
const CONTROL_CHARACTER = /[^\P{Cc}\t\n\r]/u;

/** The undecoded bytes of a whole message, or of one part of a concatenated message. */
export interface MessagePart {
  dataCoding: number;
  bytes: Buffer;
  shifts?: NationalShifts;
}

export interface ParsedPart extends MessagePart {
  /** The part's place, if it belongs to a concatenated message. */
  position?: PartPosition;
  /**
   * The PDU's own `damage`, or else a flaw in its header. A part with an impossible position counts as a whole message.
   */
  damage?: PduError;
}

/**
 * Reads a part as `salvagePart` does, but throws its `damage`. This suits an SMPP client, which can be told what is
 * wrong and submit again, as a handset cannot.
 */
export function readPart(message: ShortMessage): Omit<ParsedPart, 'damage'> {
  const { damage, ...part } = salvagePart(message);
  if (damage) throw damage;
  return part;
}

/**
 * Extracts a PDU's text bytes and its place in a concatenated message, which comes from the user data header (UDH) or
 * from the SAR (segmentation and reassembly) TLVs. It never throws: a flaw is returned as `damage`.
 */
export function salvagePart(message: ShortMessage): ParsedPart {
  const { dataCoding, userData, sarReference: reference, sarTotal: total, sarSequence: sequence } = message;
  const hasHeader = (message.esmClass & HAS_USER_DATA_HEADER) !== 0 || startsWithConcatenation(userData);
  const content: UserData = hasHeader ? stripHeader(userData) : { bytes: userData };
  const hasSar = reference !== undefined && total !== undefined && sequence !== undefined;
  const position = content.position ?? (hasSar ? { reference, total, sequence } : undefined);
  const isLong = position !== undefined && position.total > 1;
  const isPlaced =
    isLong && position.sequence >= 1 && position.sequence <= position.total && position.total <= MAX_PARTS;
  const isFlawed = content.isFlawed === true || isLong !== isPlaced;
  return {
    dataCoding,
    bytes: content.bytes,
    shifts: content.shifts,
    position: isPlaced ? position : undefined,
    damage:
      message.damage ??
      (isFlawed
        ? new PduError(CommandStatus.ESME_RINVESMCLASS, 'The user data header is flawed')
        : undefined),
  };
}

export function isText(dataCoding: number): boolean {
  return decoderFor(dataCoding, 'gsm') !== undefined;
}

/**
 * Decodes parts, given in order, into one body. Neighbours with the same coding are joined before they are decoded,
 * because a sender may cut through a character.
 */
export function joinParts(parts: readonly MessagePart[], alphabet: DefaultAlphabet = 'gsm'): string {
  let text = '';
  let run: Buffer[] = [];
  for (const [index, part] of parts.entries()) {
    run.push(part.bytes);
    if (isSameCoding(part, parts[index + 1])) continue;
    text += (decoderFor(part.dataCoding, alphabet, part.shifts) ?? decodeBinary)(Buffer.concat(run));
    run = [];
  }
  return text;
}

function isSameCoding({ dataCoding, shifts }: MessagePart, next: MessagePart | undefined): boolean {
  return (
    next?.dataCoding === dataCoding &&
    next.shifts?.locking === shifts?.locking &&
    next.shifts?.single === shifts?.single
  );
}

/**
 * Decodes binary data as UTF-8 if it reads as text, since some carriers label any text "octets". Otherwise gives hex.
 */
function decodeBinary(bytes: Buffer): string {
  const text = bytes.toString();
  return isUtf8(bytes) && !CONTROL_CHARACTER.test(text) ? text : bytes.toString('hex');
}
