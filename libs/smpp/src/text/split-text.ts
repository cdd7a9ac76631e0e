import type { ShortMessage } from '../codec/pdu.js';
import { DataCoding, type DefaultAlphabet, encodeUcs2 } from './data-coding.js';
import { encodeGsm } from './gsm.js';
import { measureText } from './measure-text.js';
import { endOfGsmPart, endOfUcs2Part, UCS2_UNITS } from './part-bounds.js';
import { concatenationHeader, HAS_USER_DATA_HEADER } from './user-data-header.js';

/** The fields of a PDU that carry one segment of a message. */
export type Segment = Pick<ShortMessage, 'esmClass' | 'dataCoding' | 'userData'>;

const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/**
 * Encodes a body as one segment, or as the parts of a concatenated message. Each part then starts with a user data
 * header (UDH) that holds `reference`, by which the handset joins them.
 */
export function splitText(text: string, reference: number, alphabet: DefaultAlphabet = 'gsm'): Segment[] {
  const { encoding, segments } = measureText(text);
  if (encoding === 'UCS-2' || (alphabet === 'latin1' && BEYOND_LATIN1.test(text))) {
    const pieces = text.length <= UCS2_UNITS.single ? [text] : cutIntoParts(text, endOfUcs2Part);
    return withHeaders(pieces.map(encodeUcs2), DataCoding.ucs2, reference);
  }
  // A carrier that takes Latin-1 converts it to GSM, so the parts are measured in septets all the same.
  const pieces = segments === 1 ? [text] : cutIntoParts(text, endOfGsmPart);
  const bodies = pieces.map((piece) =>
    alphabet === 'gsm' ? encodeGsm(piece) : Buffer.from(piece, 'latin1'),
  );
  return withHeaders(bodies, DataCoding.default, reference);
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

function withHeaders(bodies: Buffer[], dataCoding: number, reference: number): Segment[] {
  const total = bodies.length;
  return bodies.map((body, index) => {
    if (total === 1) return { esmClass: 0, dataCoding, userData: body };
    const header = concatenationHeader({ reference, total, sequence: index + 1 });
    return { esmClass: HAS_USER_DATA_HEADER, dataCoding, userData: Buffer.concat([header, body]) };
  });
}
