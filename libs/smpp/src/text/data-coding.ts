/** Chooses a decoder from a PDU's data_coding field, and allows for the ways in which peers mislabel their text. */
import { decodeGsm, type NationalShifts } from './gsm.js';

/** The alphabets that a peer may mean by data_coding 0, which the specification leaves open. */
export const DEFAULT_ALPHABETS = ['gsm', 'latin1'] as const;
export type DefaultAlphabet = (typeof DEFAULT_ALPHABETS)[number];

export const DataCoding = { default: 0, ascii: 1, latin1: 3, cyrillic: 6, hebrew: 7, ucs2: 8 } as const;

/** The values that mark a flash message (class 0). SMPP 3.4 reserves 0x10, the other value for GSM, so 0xF0 is used. */
export const FlashCoding = { default: 0xf0, ucs2: 0x18 } as const;

type Decoder = (bytes: Buffer) => string;

/** Drops a final NUL, since programs in C often count the one that ends their string. */
const decodeLatin1: Decoder = (bytes) => withoutClosingNul(bytes).toString('latin1');
const decoderOf =
  (encoding: string): Decoder =>
  (bytes) =>
    new TextDecoder(encoding).decode(bytes);
const decodeUcs2: Decoder = (bytes) =>
  Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)))
    .swap16()
    .toString('utf16le')
    .replace(/^\ufeff|\0$/g, '');

/**
 * Some peers label GSM text as ASCII. Control codes give it away: in GSM those bytes are `@`, `$`, `_`, `é` and so on.
 */
const decodeAscii: Decoder = (bytes) =>
  bytes.some((byte) => byte === 0x7f || (byte < 0x20 && byte !== 0x09 && byte !== 0x0a && byte !== 0x0d))
    ? decodeGsm(bytes)
    : decodeLatin1(bytes);

/** Some peers mean Latin-1 by the default alphabet. Bytes that GSM does not have give them away. */
const decodeDefault: Decoder = (bytes) =>
  bytes.some((byte) => byte > 0x7f) ? decodeLatin1(bytes) : decodeGsm(bytes);

const DECODERS = new Map<number, Decoder>([
  [DataCoding.ascii, decodeAscii],
  [DataCoding.latin1, decodeLatin1],
  [DataCoding.cyrillic, decoderOf('iso-8859-5')],
  [DataCoding.hebrew, decoderOf('iso-8859-8')],
  [DataCoding.ucs2, decodeUcs2],
  [0x05, decoderOf('shift_jis')],
  [0x0a, decoderOf('iso-2022-jp')],
  [0x0d, decoderOf('euc-jp')],
  [0x0e, decoderOf('euc-kr')],
]);

/** Returns the decoder for a data_coding value, or undefined for binary data or an alphabet that we cannot read. */
export function decoderFor(
  dataCoding: number,
  alphabet: DefaultAlphabet,
  shifts?: NationalShifts,
): Decoder | undefined {
  const coding = withoutMessageClass(dataCoding);
  if (shifts && coding <= DataCoding.ascii) return (bytes) => decodeGsm(bytes, shifts);
  if (coding === DataCoding.default) return alphabet === 'gsm' ? decodeDefault : decodeLatin1;
  return DECODERS.get(coding);
}

/** Whether a data_coding value has a message class, and that class is 0. */
export function isFlash(dataCoding: number): boolean {
  return [0x1, 0x5, 0xf].includes(dataCoding >> 4) && (dataCoding & 0x03) === 0;
}

export function encodeUcs2(text: string): Buffer {
  return Buffer.from(text, 'utf16le').swap16();
}

function withoutClosingNul(bytes: Buffer): Buffer {
  return bytes.at(-1) === 0 ? bytes.subarray(0, -1) : bytes;
}

/**
 * Reduces a data_coding value to its alphabet. From 0x10 up, the values are those of GSM 03.38, which also hold a
 * message class (such as flash) or a message-waiting indicator.
 */
export function withoutMessageClass(dataCoding: number): number {
  switch (dataCoding >> 4) {
    case 0x1:
    case 0x4:
    case 0x5:
      return dataCoding & 0x0c;
    case 0xc:
    case 0xd:
      return DataCoding.default;
    case 0xe:
      return DataCoding.ucs2;
    case 0xf:
      return dataCoding & 0x04;
    default:
      return dataCoding;
  }
}
