/**
 * Works out a CSV file's character encoding, and decodes it. Unicode can be recognised, but older encodings cannot,
 * so a file in one of them is guessed to be Windows-1252. Where that guess would garble a message, the file is
 * refused with an error that asks for `charset`.
 */
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { UnreadableListError } from '../recipients/list-errors.js';
import { createMojibakeTest } from './mojibake.js';

const CHUNK_BYTES = 64 * 1024;

/** Formats that people upload by mistake, each with its first bytes in hex and its name for the error message. */
const OTHER_FORMATS = [
  ['504b0304', 'a zip archive, or a spreadsheet of another kind (.ods, .numbers, .xlsb)'],
  ['d0cf11e0', 'an old Excel workbook (.xls), or one with a password'],
  ['1f8b', 'a gzip archive'],
  ['255044462d', 'a PDF'],
] as const;

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/**
 * Matches five bytes in a row beyond ASCII. Western European words have few accented letters in a row, while
 * Cyrillic, Greek or Japanese words consist of nothing else.
 */
const NON_LATIN_SCRIPT = /[\x80-\x9f\xa2-\xbe\xc0-\xff]{5}/;
/** Matches common UTF-8 sequences. In a file that is not valid UTF-8, they mean that it mixes encodings. */
const UTF8_LETTER = /[\xc3\xd0\xd1][\x80-\xbf]|\xe2\x80[\x80-\xbf]|\xf0\x9f[\x80-\xbf]{2}/;

/** Only this much of a value is checked, because a longer one fits in no message body. */
const LONGEST_CHECKED_VALUE = 1600;
const WINDOWS_1252 = 'windows-1252';
const SUGGESTED_CHARSETS = ['macintosh', 'cp850', 'windows-1250'];

const SAVE_AS_UTF8 = 'Save it as "CSV UTF-8"';

/** Decodes the file one chunk at a time, so that a large file is never held in memory twice. */
export function* decodeInChunks(file: Buffer, encoding: string): Generator<string, void> {
  if (!iconv.encodingExists(encoding))
    throw new UnreadableListError('charset must name an encoding, such as windows-1251');
  const decoder = iconv.getDecoder(encoding);
  for (let start = 0; start < file.length; start += CHUNK_BYTES) {
    yield decoder.write(file.subarray(start, start + CHUNK_BYTES));
  }
  yield decoder.end() ?? '';
}

/**
 * Chooses the encoding. What the file's own bytes show outranks the declared charset, because many clients declare
 * UTF-8 whatever they send. `isGuess` is set if Windows-1252 was assumed for want of anything better.
 */
export function detectEncoding(file: Buffer, declared?: string): { encoding: string; isGuess?: true } {
  const start = file.toString('hex', 0, 8);
  const format = OTHER_FORMATS.find(([magic]) => start.startsWith(magic));
  if (format)
    throw new UnreadableListError(`The file is ${format[1]}. ${SAVE_AS_UTF8} or as .xlsx, and upload that`);

  const marked =
    BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? detectUtf16WithoutBom(file);
  if (marked && marked !== 'utf-8') return { encoding: marked };
  if (!marked && declared && !/^(utf-?8|(us-)?ascii)$/i.test(declared)) {
    // As browsers do, read Latin-1 as Windows-1252. A file that is labelled Latin-1 is nearly always that, which adds
    // the euro sign and curly quotes.
    return { encoding: /^(iso-?8859-1|latin-?1)$/i.test(declared) ? WINDOWS_1252 : declared };
  }
  return isUtf8(file) ? { encoding: 'utf-8' } : { encoding: guessLegacyEncoding(file), isGuess: true };
}

/**
 * Creates the check for a file whose encoding was guessed to be Windows-1252. The check takes the values of a row
 * that go into its body. If one looks garbled, it refuses the whole file, and shows the value in other encodings.
 */
export function createEncodingGuessCheck(file: Buffer): (row: number, values: readonly string[]) => void {
  const looksMisread = createMojibakeTest(file.toString('latin1'));
  return (row, values) => {
    const misread = values.find((value) => looksMisread(value.slice(0, LONGEST_CHECKED_VALUE)))?.slice(0, 40);
    if (misread === undefined) return;
    const bytes = iconv.encode(misread, WINDOWS_1252);
    const choices = SUGGESTED_CHARSETS.map(
      (charset) => `charset=${charset} ("${iconv.decode(bytes, charset)}")`,
    );
    throw new UnreadableListError(
      `The file is not in UTF-8, and as Windows-1252 row ${row} reads "${misread}". ${SAVE_AS_UTF8}, ` +
        `or name its encoding: ${choices.join(', ')}, or charset=${WINDOWS_1252} if it reads right`,
    );
  };
}

/**
 * Recognises UTF-16 that has no byte-order mark. Digits and delimiters are ASCII, so in UTF-16 many bytes are zero:
 * those at odd offsets if it is little-endian, and those at even offsets if it is big-endian.
 */
function detectUtf16WithoutBom(file: Buffer): string | undefined {
  const sample = file.subarray(0, 1024);
  const zeros = (side: number) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) <= sample.length / 16) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Takes a file that is not Unicode for Windows-1252, and refuses it if that would plainly garble its text. */
function guessLegacyEncoding(file: Buffer): string {
  const bytes = file.toString('latin1');
  if (UTF8_LETTER.test(bytes) || bytes.startsWith('\xef\xbb\xbf') || NON_LATIN_SCRIPT.test(bytes)) {
    throw new UnreadableListError(
      `The file's encoding is neither UTF-8 nor Windows-1252 throughout. ${SAVE_AS_UTF8}, ` +
        'or name its encoding with charset, such as charset=windows-1251',
    );
  }
  return WINDOWS_1252;
}
