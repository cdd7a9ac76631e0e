import type { ShortMessage } from '../codec/pdu.js';
import { DataCoding, type DefaultAlphabet, encodeUcs2, FlashCoding } from './data-coding.js';
import { encodeGsm } from './gsm.js';
import { measureText } from './measure-text.js';
import { endOfGsmPart, endOfUcs2Part, UCS2_UNITS } from './part-bounds.js';
import { concatenationHeader, HAS_USER_DATA_HEADER, type PartPosition } from './user-data-header.js';

/** The fields of a PDU that carry one segment of a message. */
export type Segment = Pick<
  ShortMessage,
  'esmClass' | 'dataCoding' | 'userData' | 'sarReference' | 'sarTotal' | 'sarSequence'
>;

export interface SplitOptions {
  /** What numbers the parts: a user data header (UDH) before the text of each, or the three SAR TLVs. */
  readonly numbering?: 'udh' | 'sar';
  readonly flash?: boolean;
}

const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/**
 * Encodes a body as one segment, or as the parts of a concatenated message. Each part then carries `reference`, by which
 * the handset joins them. The parts are of the same size with SAR, because the SMSC turns those TLVs into a UDH.
 */
export function splitText(
  text: string,
  reference: number,
  alphabet: DefaultAlphabet = 'gsm',
  { numbering = 'udh', flash = false }: SplitOptions = {},
): Segment[] {
  const { encoding, segments } = measureText(text);
  const isUcs2 = encoding === 'UCS-2' || (alphabet === 'latin1' && !suitsLatin1Peer(text, flash));
  const bodies = isUcs2 ? encodeUcs2Parts(text) : encodeDefaultParts(text, segments, alphabet);
  const dataCoding = (flash ? FlashCoding : DataCoding)[isUcs2 ? 'ucs2' : 'default'];
  const total = bodies.length;
  return bodies.map((userData, index) => {
    const segment = { esmClass: 0, dataCoding, userData };
    if (total === 1) return segment;
    return (numbering === 'udh' ? withHeader : withSar)(segment, { reference, total, sequence: index + 1 });
  });
}

/**
 * No data_coding means flash in Latin-1. A peer whose default alphabet is Latin-1 may read a flash text as either that
 * or GSM, so the text must have the same bytes in both.
 */
function suitsLatin1Peer(text: string, flash: boolean): boolean {
  return !BEYOND_LATIN1.test(text) && (!flash || encodeGsm(text).equals(Buffer.from(text, 'latin1')));
}

function encodeUcs2Parts(text: string): Buffer[] {
  return (text.length <= UCS2_UNITS.single ? [text] : cutIntoParts(text, endOfUcs2Part)).map(encodeUcs2);
}

/** A carrier that takes Latin-1 converts it to GSM, so the parts are measured in septets all the same. */
function encodeDefaultParts(text: string, segments: number, alphabet: DefaultAlphabet): Buffer[] {
  const pieces = segments === 1 ? [text] : cutIntoParts(text, endOfGsmPart);
  return pieces.map((piece) => (alphabet === 'gsm' ? encodeGsm(piece) : Buffer.from(piece, 'latin1')));
}

function cutIntoParts(text: string, endOfPart: (text: string, start: number) => number): string[] {
  const pieces = [];
  for (let start = 0; start < text.length;) {
    const end = endOfPart(text, start);
    pieces.push(text.slice(start, end));
    start = end;
  }
  return pieces;
}

function withHeader({ dataCoding, userData }: Segment, position: PartPosition): Segment {
  const header = concatenationHeader(position);
  return { esmClass: HAS_USER_DATA_HEADER, dataCoding, userData: Buffer.concat([header, userData]) };
}

function withSar(segment: Segment, { reference, total, sequence }: PartPosition): Segment {
  return { ...segment, sarReference: reference, sarTotal: total, sarSequence: sequence };
}
