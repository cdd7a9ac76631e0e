import { LOCKING_SHIFTS, SINGLE_SHIFTS } from './national-tables.js';

/**
 * The GSM 03.38 default alphabet (GSM-7), in the order of its septets, or 7-bit codes. Septet 0x1B is the escape: the
 * septet after it is looked up in `EXTENSION`.
 */
const BASIC =
  '@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ\x1bÆæßÉ !"#¤%&\'()*+,-./0123456789:;<=>?' +
  '¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà';

const EXTENSION = new Map([
  [0x0a, '\f'],
  [0x14, '^'],
  [0x28, '{'],
  [0x29, '}'],
  [0x2f, '\\'],
  [0x3c, '['],
  [0x3d, '~'],
  [0x3e, ']'],
  [0x40, '|'],
  [0x65, '€'],
]);

const GSM_ESCAPE = 0x1b;

// Both tables are indexed by UTF-16 code unit; the euro sign is the highest that GSM has.
const WIDTHS = new Uint8Array('€'.charCodeAt(0) + 1);
const SEPTETS = new Uint8Array(WIDTHS.length);

for (let septet = 0; septet < BASIC.length; septet++) {
  if (septet === GSM_ESCAPE) continue;
  WIDTHS[BASIC.charCodeAt(septet)] = 1;
  SEPTETS[BASIC.charCodeAt(septet)] = septet;
}
for (const [septet, character] of EXTENSION) {
  WIDTHS[character.charCodeAt(0)] = 2;
  SEPTETS[character.charCodeAt(0)] = septet;
}

/** Returns how many septets a UTF-16 code unit takes, or 0 if the GSM alphabet lacks it. */
export function gsmWidth(unit: number): number {
  return WIDTHS[unit] ?? 0;
}

/** Encodes text with one septet in each byte, as SMPP carries it. Every character must be in the GSM alphabet. */
export function encodeGsm(text: string): Buffer {
  const bytes = Buffer.allocUnsafe(text.length * 2);
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (gsmWidth(unit) === 2) bytes[length++] = GSM_ESCAPE;
    bytes[length++] = SEPTETS[unit] ?? 0;
  }
  return bytes.subarray(0, length);
}

/** The identifiers of the national language tables that a user data header asks for. See `national-tables.ts`. */
export interface NationalShifts {
  locking?: number;
  single?: number;
}

export function decodeGsm(bytes: Buffer, { locking = 0, single = 0 }: NationalShifts = {}): string {
  const [nationalBasic, nationalExtension] = [LOCKING_SHIFTS[locking], SINGLE_SHIFTS[single]];
  let text = '';
  let escaped = false;
  for (const septet of bytes) {
    if (septet === GSM_ESCAPE) {
      escaped = true;
      continue;
    }
    // As on a handset, an unknown escape shows the basic character.
    const extended = escaped ? (nationalExtension?.get(septet) ?? EXTENSION.get(septet)) : undefined;
    text += extended ?? nationalBasic?.get(septet) ?? BASIC[septet] ?? '\ufffd';
    escaped = false;
  }
  return text;
}
