/** What libphonenumber knows of each country's plan. Texts go to mobiles, so "valid" means a valid mobile number. */
import { isValidPhoneNumber } from 'libphonenumber-js/core';
import everyKind from 'libphonenumber-js/max/metadata';
import { type CountryCode, isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js/mobile';
import examples from 'libphonenumber-js/mobile/examples';
import metadata from 'libphonenumber-js/mobile/metadata';

export type { CountryCode };

/** How well digits fit their country's plan. It decides between two readings of them, and refuses nothing. */
export const Fit = { impossible: 0, possible: 1, mobileLength: 2, mobile: 3 } as const;

/** Where countries share a calling code they share a plan, and the first stands for them all. */
const MAIN_COUNTRIES = new Map(
  Object.entries(metadata.country_calling_codes).flatMap(([code, [country]]) =>
    country ? [[code, country] as const] : [],
  ),
);

export const PLAN_COUNTRIES: readonly CountryCode[] = [...MAIN_COUNTRIES.values()];

export function isCountry(value: unknown): value is CountryCode {
  return typeof value === 'string' && isSupportedCountry(value);
}

/** No calling code is the start of another, so at most one matches. */
export function callingCodeOf(number: string): string | undefined {
  if (!number.startsWith('+')) return undefined;
  for (let end = 2; end <= 4; end++) {
    if (MAIN_COUNTRIES.has(number.slice(1, end))) return number.slice(1, end);
  }
  return undefined;
}

/** The country whose plan an E.164 number, or a prefix, is dialled by: `US` for all of +1. */
export function countryOf(number: string): CountryCode | undefined {
  return MAIN_COUNTRIES.get(callingCodeOf(number) ?? '');
}

/** Of a plus and digits, taken exactly as they stand. */
export function fitOf(number: string): number {
  const country = countryOf(number);
  const parsed = parsePhoneNumberFromString(number);
  if (!country || parsed?.number !== number) return Fit.impossible;
  if (parsed.isValid()) return Fit.mobile;
  if (!parsed.isPossible()) return Fit.impossible;
  // Ranges that are new, or kept for fiction as +1 555 is, are in no plan but have a mobile number's length.
  return parsed.nationalNumber.length === examples[country].length ? Fit.mobileLength : Fit.possible;
}

/** Whether the number is in its plan as a number of any kind. Some landlines take texts. */
export function isInPlan(number: string): boolean {
  return isValidPhoneNumber(number, everyKind);
}

/** What the digits reach when they are dialled in the country, with or without its trunk or international prefix. */
export function dial(digits: string, country?: CountryCode): string | undefined {
  return parsePhoneNumberFromString(digits, { defaultCountry: country, extract: false })?.number;
}
