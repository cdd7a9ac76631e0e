/**
 * Guards exports against CSV injection, in which a spreadsheet runs a cell that a stranger wrote as a formula. The
 * console imports this file too, so it must import nothing.
 */

export type CsvValue = string | number | Date | null | undefined;

const PHONE_NUMBER = /^\+\d{9,15}$/;
/** A spreadsheet may skip blanks before the sign, and may take a full-width sign for the plain one. */
const FORMULA = /^([\t\r]|[\s\p{Cf}]*[=+\-@＝＋－＠])/u;
/**
 * Where the list separator is a semicolon, Excel ignores our quotes and starts a new cell inside the text.
 * There a plus or minus counts only before a call or a link, which leaves ";-)" and lists as they are.
 */
const INNER_FORMULA = /([;\t\r\n])(?=[ "]*([=@＝＠]|[+\-＋－][^;\t\r\n]*[(|!]))/gu;

/** Returns the cell for a value, with an apostrophe wherever a spreadsheet could otherwise start a formula. */
export function csvCell(value: CsvValue): string {
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'string') return String(value ?? '');
  if (PHONE_NUMBER.test(value)) return value;
  return (FORMULA.test(value) ? "'" : '') + value.replace(INNER_FORMULA, "$1'");
}
