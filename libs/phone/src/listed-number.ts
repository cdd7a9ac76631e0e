import type { CountryCode } from 'libphonenumber-js/mobile';
import { toE164 } from './e164.js';
import { dial, PlanFit, planFitOf } from './numbering-plan.js';
import { digitsOf, isScientificNotation, unwrapCell } from './written.js';

/**
 * The E.164 number in a cell, or the reason why the cell has none. `rounded` means that a spreadsheet turned the
 * number into scientific notation, and `no-country` that it has no plus and the list has no default country.
 */
export type ListedNumber =
  | { readonly number: string }
  | { readonly fault: 'missing' | 'rounded' | 'malformed' | 'no-country' | 'not-in-country' }
  | { readonly fault: 'ambiguous'; readonly readings: readonly [national: string, international: string] };

/**
 * Reads the phone number in one cell of a recipient list. The author of a list, unlike a carrier, can be asked to
 * correct it, so a doubtful number is reported as a fault instead of being guessed at.
 */
export function readListedNumber(cell: string, country?: CountryCode): ListedNumber {
  const plain = toE164(cell);
  if (plain) return { number: plain };
  if (cell.trim() === '') return { fault: 'missing' };

  const text = unwrapCell(cell);
  if (isScientificNotation(text)) return { fault: 'rounded' };
  const digits = digitsOf(text);
  if (digits === undefined) return { fault: 'malformed' };
  if (digits.startsWith('+')) return toListedNumber(text);
  return country ? readNational(digits, country) : { fault: 'no-country' };
}

/**
 * Reads digits that have no plus. Spreadsheets drop a leading + as well as a leading 0, so the digits may be a
 * national number or an international one, and both readings are tried.
 */
function readNational(digits: string, country: CountryCode): ListedNumber {
  const normalize = (number = ''): string => toE164(number) ?? number;
  const national = normalize(dial(digits, country));
  const nationalFit = planFitOf(national);
  if (nationalFit === PlanFit.mobile) return toListedNumber(national);

  const international = normalize(`+${digits.replace(/^00/, '')}`);
  const isValidAbroad = planFitOf(international) === PlanFit.mobile;
  if (nationalFit === PlanFit.impossible)
    return isValidAbroad ? toListedNumber(international) : { fault: 'not-in-country' };
  return isValidAbroad
    ? { fault: 'ambiguous', readings: [national, international] }
    : toListedNumber(national);
}

function toListedNumber(text: string): ListedNumber {
  const number = toE164(text);
  return number ? { number } : { fault: 'malformed' };
}
