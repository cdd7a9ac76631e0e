/**
 * The user data header (UDH) is an optional prefix of a message's bytes: a length, then elements that each have an id,
 * a length and a value. We read the elements that number the parts of a concatenated message, and those that choose a
 * national language table.
 */
import { PduFieldReader } from '../codec/pdu-field-reader.js';
import type { NationalShifts } from './gsm.js';

/** The bit of esm_class that says the user data starts with a header. */
export const HAS_USER_DATA_HEADER = 0x40;

const CONCATENATION_8_BIT = 0x00;
const CONCATENATION_16_BIT = 0x08;
const SINGLE_SHIFT = 0x24;
const LOCKING_SHIFT = 0x25;

/** A part's place in a concatenated message. All its parts share `reference`, and `sequence` counts from 1. */
export interface PartPosition {
  reference: number;
  total: number;
  sequence: number;
}

export function concatenationHeader({ reference, total, sequence }: PartPosition): Buffer {
  return Buffer.from([5, CONCATENATION_8_BIT, 3, reference & 0xff, total, sequence]);
}

export interface UserData {
  bytes: Buffer;
  position?: PartPosition;
  shifts?: NationalShifts;
  /** True if the header's lengths do not add up. The elements that could be read are still returned. */
  isFlawed?: boolean;
}

/**
 * Detects a concatenation header by its first bytes, since some peers leave the esm_class flag out. No real text starts
 * with these bytes, which in GSM are `é@¥` and `ùòè`.
 */
export function startsWithConcatenation(userData: Buffer): boolean {
  const start = userData.toString('hex', 0, 3);
  return (start === '050003' || start === '060804') && userData.length > (userData[0] ?? 0);
}

/**
 * Separates the header from the text. If no header fits, as when the flag is set in error, all of the bytes are text.
 */
export function stripHeader(userData: Buffer): UserData {
  const end = (userData[0] ?? 0) + 1;
  if (end > userData.length) return { bytes: userData, isFlawed: true };
  const header = new PduFieldReader(userData.subarray(1, end));
  const content: UserData = { bytes: userData.subarray(end) };
  while (header.remaining >= 2) {
    const [id, length] = [header.octet(), header.octet()];
    const element = header.bytesUpTo(length);
    const referenceBytes = id === CONCATENATION_16_BIT ? 2 : 1;
    const isConcatenation = id === CONCATENATION_8_BIT || id === CONCATENATION_16_BIT;
    if (element.length < length || (isConcatenation && length < referenceBytes + 2)) content.isFlawed = true;
    else if (id === SINGLE_SHIFT) content.shifts = { ...content.shifts, single: element[0] };
    else if (id === LOCKING_SHIFT) content.shifts = { ...content.shifts, locking: element[0] };
    else if (isConcatenation) {
      const [total = 0, sequence = 0] = element.subarray(referenceBytes);
      content.position = { reference: element.readUIntBE(0, referenceBytes), total, sequence };
    }
  }
  return content;
}
