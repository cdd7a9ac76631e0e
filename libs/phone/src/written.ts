/** What people and their programs put around a number. It needs no numbering plan, so the console can use it too. */

const DIGITS = /^\+?\d+$/;
const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}]/gu;
const PUNCTUATION = /[\s\p{Pd}−.()[\]/]/gu;
/** The zeros of the Arabic-Indic, Persian, Devanagari, Bengali and Thai digits. */
const OTHER_ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];
const DATE = /^(\d{4}[-./]\d\d?[-./]\d\d?|\d\d?[-./]\d\d?[-./]\d{4})$/;
const ROUNDED = /^\+?\d([.,]\d+)?e\+?\d+$/i;
const LONGEST_CELL = 64;
const FEWEST_DIGITS = 7;

/** The text without the direction marks and full-width forms that copying from another program brings along. */
export function visible(text: string): string {
  return text.normalize('NFKC').replace(INVISIBLE, '').trim();
}

/** The digits of a number, after its plus sign if it has one. Undefined if the text holds anything else. */
export function digitsOf(text: string): string | undefined {
  if (DIGITS.test(text)) return text;
  const bare = visible(text)
    .replace(/^tel:/i, '')
    .replace(PUNCTUATION, '')
    .replace(/(?![0-9])\p{Nd}/gu, toAsciiDigit);
  return DIGITS.test(bare) ? bare : undefined;
}

/** Removes what spreadsheets put around a number in a cell. */
export function unwrapCell(cell: string): string {
  if (cell.length > LONGEST_CELL) return '';
  return visible(cell)
    .replace(/^="(.*)"$|^'(.*?)'?$/, '$1$2')
    .replace(/^\d{1,3}([,'’]\d{3}){2,}(\.00?)?$/, (grouped) => grouped.replace(/[,'’]/g, ''))
    .replace(/^(\+?\d{8,})[.,]00?$/, '$1');
}

/** Whether a spreadsheet has turned the number into scientific notation. */
export function isRounded(text: string): boolean {
  return ROUNDED.test(text);
}

/** Whether a cell or a search is meant as a phone number, right or wrong. */
export function looksLikeNumber(cell: string): boolean {
  const text = unwrapCell(cell);
  if (isRounded(text)) return true;
  return !DATE.test(text) && (digitsOf(text)?.replace('+', '').length ?? 0) >= FEWEST_DIGITS;
}

function toAsciiDigit(digit: string): string {
  const point = digit.charCodeAt(0);
  const zero = OTHER_ZEROS.find((each) => point >= each && point <= each + 9);
  return zero === undefined ? digit : String(point - zero);
}
