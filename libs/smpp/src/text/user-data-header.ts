import { PduFieldReader } from '../codec/pdu-field-reader.js';
import type { Shifts } from './gsm.js';

/** The bit of esm_class that says the user data starts with a header. */
export const HAS_USER_DATA_HEADER = 0x40;

const CONCATENATION_8_BIT = 0x00;
const CONCATENATION_16_BIT = 0x08;
const SINGLE_SHIFT = 0x24;
const LOCKING_SHIFT = 0x25;

/** A part's place in a long text. The sequence counts from 1. */
export interface Position {
  reference: number;
  total: number;
  sequence: number;
}

export function concatenationHeader({ reference, total, sequence }: Position): Buffer {
  return Buffer.from([5, CONCATENATION_8_BIT, 3, reference & 0xff, total, sequence]);
}

export interface UserData {
  bytes: Buffer;
  position?: Position;
  shifts?: Shifts;
  /** The header's lengths do not add up. What could be read of it was. */
  isFlawed?: boolean;
}

/** Some peers leave the flag out. No text starts with these bytes, which in GSM are `é@¥` and `ùòè`. */
export function startsWithConcatenation(userData: Buffer): boolean {
  const start = userData.toString('hex', 0, 3);
  return (start === '050003' || start === '060804') && userData.length > (userData[0] ?? 0);
}

/** Takes the header off user data. If there cannot be one, as when the flag is set in error, all of it is text. */
export function stripHeader(userData: Buffer): UserData {
  const end = (userData[0] ?? 0) + 1;
  if (end > userData.length) return { bytes: userData, isFlawed: true };
  const header = new PduFieldReader(userData.subarray(1, end));
  const content: UserData = { bytes: userData.subarray(end) };
  while (header.remaining >= 2) {
    const [id, length] = [header.octet(), header.octet()];
    const element = header.upTo(length);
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
