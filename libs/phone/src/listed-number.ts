import type { CountryCode } from 'libphonenumber-js/mobile';
import { toE164 } from './identity.js';
import { dial, Fit, fitOf } from './numbering-plan.js';
import { digitsOf, isRounded, unwrapCell } from './written.js';

export type ListedNumber =
  | { readonly number: string }
  | { readonly fault: 'missing' | 'rounded' | 'malformed' | 'no-country' | 'not-in-country' }
  | { readonly fault: 'ambiguous'; readonly readings: readonly [national: string, international: string] };

/** Reads a cell of a recipient list. Unlike a carrier, its author can be asked, so a doubt is a fault and no guess. */
export function readListedNumber(cell: string, country?: CountryCode): ListedNumber {
  const plain = toE164(cell);
  if (plain) return { number: plain };
  if (cell.trim() === '') return { fault: 'missing' };

  const text = unwrapCell(cell);
  if (isRounded(text)) return { fault: 'rounded' };
  const digits = digitsOf(text);
  if (digits === undefined) return { fault: 'malformed' };
  if (digits.startsWith('+')) return checked(text);
  return country ? readNational(digits, country) : { fault: 'no-country' };
}

/** Spreadsheets drop a leading + as well as a leading 0, so bare digits may be national or from abroad. */
function readNational(digits: string, country: CountryCode): ListedNumber {
  const respelt = (number = ''): string => toE164(number) ?? number;
  const national = respelt(dial(digits, country));
  const nationalFit = fitOf(national);
  if (nationalFit === Fit.mobile) return checked(national);

  const international = respelt(`+${digits.replace(/^00/, '')}`);
  const isValidAbroad = fitOf(international) === Fit.mobile;
  if (nationalFit === Fit.impossible)
    return isValidAbroad ? checked(international) : { fault: 'not-in-country' };
  return isValidAbroad ? { fault: 'ambiguous', readings: [national, international] } : checked(national);
}

function checked(text: string): ListedNumber {
  const number = toE164(text);
  return number ? { number } : { fault: 'malformed' };
}
