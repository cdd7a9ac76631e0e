/**
 * Wraps what libphonenumber knows of each country's numbering plan. Messages go to mobiles, so "valid" here means a
 * valid mobile number unless a function says otherwise.
 */
import { isValidPhoneNumber } from 'libphonenumber-js/core';
import fullMetadata from 'libphonenumber-js/max/metadata';
import { type CountryCode, isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js/mobile';
import examples from 'libphonenumber-js/mobile/examples';
import metadata from 'libphonenumber-js/mobile/metadata';

export type { CountryCode };

/**
 * How well a number fits its country's numbering plan, from worst to best. Callers compare fits to choose between two
 * readings of the same digits. A poor fit is no reason to refuse a number that was written in E.164.
 */
export const PlanFit = { impossible: 0, possible: 1, mobileLength: 2, mobile: 3 } as const;

/**
 * Maps each calling code to its main country. Countries that share a calling code share a numbering plan, so the
 * first one stands for them all.
 */
const MAIN_COUNTRIES = new Map(
  Object.entries(metadata.country_calling_codes).flatMap(([code, [country]]) =>
    country ? [[code, country] as const] : [],
  ),
);

/** One country for each numbering plan. */
export const PLAN_COUNTRIES: readonly CountryCode[] = [...MAIN_COUNTRIES.values()];

export function isCountry(value: unknown): value is CountryCode {
  return typeof value === 'string' && isSupportedCountry(value);
}

/** Returns a number's calling code, such as `44`. No code is the start of another, so at most one matches. */
export function callingCodeOf(number: string): string | undefined {
  if (!number.startsWith('+')) return undefined;
  for (let end = 2; end <= 4; end++) {
    if (MAIN_COUNTRIES.has(number.slice(1, end))) return number.slice(1, end);
  }
  return undefined;
}

/** Returns the main country of the calling code of an E.164 number or prefix: `US` for all of +1. */
export function countryOf(number: string): CountryCode | undefined {
  return MAIN_COUNTRIES.get(callingCodeOf(number) ?? '');
}

/** Rates a plus and digits exactly as they stand: a number that still holds a trunk prefix is `impossible`. */
export function planFitOf(number: string): number {
  const country = countryOf(number);
  const parsed = parsePhoneNumberFromString(number);
  if (!country || parsed?.number !== number) return PlanFit.impossible;
  if (parsed.isValid()) return PlanFit.mobile;
  if (!parsed.isPossible()) return PlanFit.impossible;
  // A range that is new, or reserved for fiction like +1 555, is in no plan but has a mobile number's length.
  return parsed.nationalNumber.length === examples[country].length ? PlanFit.mobileLength : PlanFit.possible;
}

/** Checks a number against its whole plan and not only the mobile ranges, because some landlines receive SMS. */
export function isValidNumberOfAnyKind(number: string): boolean {
  return isValidPhoneNumber(number, fullMetadata);
}

/**
 * Returns the international number that the digits reach when they are dialled in the country. They may start with
 * the country's trunk prefix, with its international prefix, or with neither.
 */
export function dial(digits: string, country?: CountryCode): string | undefined {
  return parsePhoneNumberFromString(digits, { defaultCountry: country, extract: false })?.number;
}
