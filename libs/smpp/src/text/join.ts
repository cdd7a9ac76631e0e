import { isUtf8 } from 'node:buffer';
import type { ShortMessage } from '../codec/pdu.js';
import { PduError, Status } from '../codec/status.js';
import { decoderFor, type DefaultAlphabet } from './data-coding.js';
import type { Shifts } from './gsm.js';
import {
  HAS_USER_DATA_HEADER,
  type Position,
  startsWithConcatenation,
  stripHeader,
  type UserData,
} from './user-data-header.js';

const MAX_PARTS = 255;
const CONTROL_CHARACTER = /[^\P{Cc}\t\n\r]/u;

/** The undecoded bytes of a text, or of one part of it. */
export interface Part {
  dataCoding: number;
  bytes: Buffer;
  shifts?: Shifts;
}

export interface ReadPart extends Part {
  /** Set for one part of a long text. */
  position?: Position;
  /** The message's own `damage`, or else a flaw in its header. A part whose place is flawed stands as a whole text. */
  damage?: PduError;
}

/** As `salvagePart`, but throws the damage. A client can be told what is wrong and submit again; a handset cannot. */
export function readPart(message: ShortMessage): Omit<ReadPart, 'damage'> {
  const { damage, ...part } = salvagePart(message);
  if (damage) throw damage;
  return part;
}

/** Finds a message's bytes and its place in a long text, from a header or from SAR parameters. */
export function salvagePart(message: ShortMessage): ReadPart {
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
      (isFlawed ? new PduError(Status.ESME_RINVESMCLASS, 'The user data header is flawed') : undefined),
  };
}

export function isText(dataCoding: number): boolean {
  return decoderFor(dataCoding, 'gsm') !== undefined;
}

/** Decodes parts that are in order. Neighbours in one coding are joined first, as a sender may cut through a character. */
export function joinParts(parts: readonly Part[], alphabet: DefaultAlphabet = 'gsm'): string {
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

function isSameCoding({ dataCoding, shifts }: Part, next: Part | undefined): boolean {
  return (
    next?.dataCoding === dataCoding &&
    next.shifts?.locking === shifts?.locking &&
    next.shifts?.single === shifts?.single
  );
}

/** Some carriers call any text "octets". What does not read as text comes out as hexadecimal. */
function decodeBinary(bytes: Buffer): string {
  const text = bytes.toString();
  return isUtf8(bytes) && !CONTROL_CHARACTER.test(text) ? text : bytes.toString('hex');
}
