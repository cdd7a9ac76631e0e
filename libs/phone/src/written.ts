/**
 * Strips what people and their programs put around a phone number: punctuation, invisible characters and spreadsheet
 * quoting. The console imports this file directly, so it must not depend on the numbering plans.
 */

const DIGITS = /^\+?\d+$/;
const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}]/gu;
const PUNCTUATION = /[\s\p{Pd}−.()[\]/]/gu;
/** The code points of zero in the Arabic-Indic, Persian, Devanagari, Bengali and Thai scripts. */
export const NON_ASCII_ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];
const DATE = /^(\d{4}[-./]\d\d?[-./]\d\d?|\d\d?[-./]\d\d?[-./]\d{4})$/;
const SCIENTIFIC_NOTATION = /^\+?\d([.,]\d+)?e\+?\d+$/i;
const LONGEST_CELL = 64;
const FEWEST_DIGITS = 7;

/**
 * Removes the invisible characters, such as direction marks, that copying from another program brings along. It also
 * turns full-width characters into plain ones, and trims the result.
 */
export function stripInvisible(text: string): string {
  return text.normalize('NFKC').replace(INVISIBLE, '').trim();
}

/**
 * Returns a number's digits in ASCII, with its leading plus if it has one. Returns undefined if the input holds
 * anything but digits, punctuation and a `tel:` prefix.
 */
export function digitsOf(text: string): string | undefined {
  if (DIGITS.test(text)) return text;
  const bare = stripInvisible(text)
    .replace(/^tel:/i, '')
    .replace(PUNCTUATION, '')
    .replace(/(?![0-9])\p{Nd}/gu, toAsciiDigit);
  return DIGITS.test(bare) ? bare : undefined;
}

/**
 * Removes what spreadsheets put around a number in a cell: `="…"` or an apostrophe, thousands separators, and a
 * trailing `.0`. A cell that is too long to be a number gives the empty string.
 */
export function unwrapCell(cell: string): string {
  if (cell.length > LONGEST_CELL) return '';
  return stripInvisible(cell)
    .replace(/^="(.*)"$|^'(.*?)'?$/, '$1$2')
    .replace(/^\d{1,3}([,'’]\d{3}){2,}(\.00?)?$/, (grouped) => grouped.replace(/[,'’]/g, ''))
    .replace(/^(\+?\d{8,})[.,]00?$/, '$1');
}

/** Tells whether a spreadsheet has rounded the number to scientific notation, as in 1.20256E+10. */
export function isScientificNotation(text: string): boolean {
  return SCIENTIFIC_NOTATION.test(text);
}

/** Tells whether a cell or a search term is meant as a phone number, even if it is not a valid one. */
export function looksLikeNumber(cell: string): boolean {
  const text = unwrapCell(cell);
  if (isScientificNotation(text)) return true;
  return !DATE.test(text) && (digitsOf(text)?.replace('+', '').length ?? 0) >= FEWEST_DIGITS;
}

function toAsciiDigit(digit: string): string {
  const point = digit.charCodeAt(0);
  const zero = NON_ASCII_ZEROS.find((each) => point >= each && point <= each + 9);
  return zero === undefined ? digit : String(point - zero);
}
