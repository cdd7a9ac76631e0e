/**
 * Reads the source and destination addresses that carriers and SMPP clients write: international digits with no plus,
 * national numbers, and numbers with a dialling prefix. The label on an address (SMPP's type of number) is often
 * wrong: Kannel, for one, calls every number without a plus national. So the digits are read both as a national and
 * as an international number. The reading that better fits its numbering plan wins, and the label only breaks a tie.
 */
import type { CountryCode } from 'libphonenumber-js/mobile';
import { handsetOf, isE164, toE164 } from './e164.js';
import { countryOf, dial, isValidNumberOfAnyKind, PlanFit, planFitOf } from './numbering-plan.js';
import { digitsOf } from './written.js';

const LONGEST_SHORT_CODE = 8;
/** No mobile number in national form is shorter. */
const SHORTEST_NATIONAL = 6;
/** An address that is this many of a number's last digits, or more, is taken to be that number. */
const SHORTEST_SHARED_ENDING = 9;

/** The sender or the recipient of a message, exactly as a carrier or an SMPP client wrote it. */
export interface WrittenParty {
  readonly value: string;
  /** The type of number that the writer labelled the address with, if any. */
  readonly form?: 'international' | 'national' | 'short-code';
}

/** What a carrier's configuration tells us about the country of the national numbers that it writes. */
export interface PartyHints {
  /** The country of national numbers, if one is configured. */
  readonly country?: CountryCode | null;
  /** The sender numbers that are listed for the carrier. */
  readonly numbers?: readonly string[];
  /** The destination prefixes that the carrier serves. */
  readonly prefixes?: readonly string[];
}

/**
 * Reads both addresses of one message: our own number (or short code or name) and the handset's. Each helps to read
 * the other. A handset in national form is taken to be in our number's country, unless a country is configured.
 */
export function readParties(
  ours: WrittenParty,
  handset: WrittenParty,
  { country, numbers = [], prefixes = [] }: PartyHints = {},
): { ours: string; handset: string } {
  const listedCountries = countriesOf(numbers);
  const assumedCountry = (): CountryCode | undefined =>
    country ?? onlyOne(listedCountries) ?? onlyOne(countriesOf(prefixes));
  // Prefer a reading of our address that is one of the carrier's listed numbers.
  const own =
    [undefined, ...listedCountries]
      .map((each) => readParty(ours, each))
      .find((read) => numbers.includes(read)) ??
    readParty(ours, assumedCountry() ?? certainCountryOf(handset));
  // A peer that writes our number in international form most likely writes an unlabelled handset that way too.
  const prefersInternational = isE164(own) && digitsOf(ours.value)?.endsWith(own.slice(1)) === true;
  return {
    ours: own,
    handset: readParty(handset, country ?? countryOf(own) ?? assumedCountry(), { prefersInternational }),
  };
}

/**
 * Reads one address. Returns an E.164 number, or else the short code or name as it came. National digits stay bare
 * digits if their country is unknown.
 */
export function readParty(
  { value, form }: WrittenParty,
  country?: CountryCode,
  { prefersInternational = false } = {},
): string {
  const digits = digitsOf(value);
  if (digits === undefined) return value;
  if (digits.startsWith('+') && !digits.startsWith('+0')) {
    return toE164(value) ?? (digits.length <= LONGEST_SHORT_CODE + 1 ? digits.slice(1) : value);
  }

  const bare = digits.replace('+', '');
  const withoutExitCode = /^(?:00|011)?([1-9]\d+)$/.exec(bare)?.[1];
  const international = withoutExitCode && toE164(`+${withoutExitCode}`);
  // Digits that are labelled international, and that fit their plan well when read so, need no national reading.
  const internationalFit = international ? planFitOf(international) : PlanFit.impossible;
  if (
    international &&
    form === 'international' &&
    (internationalFit >= PlanFit.mobileLength || isValidNumberOfAnyKind(international))
  )
    return international;

  const national =
    country && bare.length >= SHORTEST_NATIONAL ? toE164(dial(bare, country) ?? '') : undefined;
  const nationalFit = national ? planFitOf(national) : PlanFit.impossible;
  // So few digits are a short code, unless they make a valid mobile number in a country that has short numbers.
  if (bare.length <= LONGEST_SHORT_CODE) {
    return national && nationalFit === PlanFit.mobile && form !== 'short-code' ? national : bare;
  }
  const nationalWinsTie = form !== undefined || !prefersInternational || bare.startsWith('0');
  const fitsBetter = nationalFit > internationalFit || (nationalFit === internationalFit && nationalWinsTie);
  const nationalWins = form === 'international' ? nationalFit >= PlanFit.mobileLength : fitsBetter;
  if (national && nationalFit > PlanFit.impossible && nationalWins) return national;
  // Digits that look national and fit poorly as an international number stay bare, unless they start with 00.
  const isDoubtful = (form === 'national' || bare.startsWith('0')) && internationalFit < PlanFit.mobileLength;
  return international && !(isDoubtful && !bare.startsWith('00')) ? international : bare;
}

/**
 * Tells whether an address in a delivery receipt can stand for the number. The carrier may have written it in
 * national or international form, or behind a routing prefix of its own.
 */
export function addressMatchesParty(value: string, number: string): boolean {
  const digits = digitsOf(value)?.replace('+', '');
  if (digits === undefined || !isE164(number)) return value === number;
  if (digits.endsWith(number.slice(1))) return true;
  // No way of writing a number changes its last digits, so most other numbers are told apart without parsing.
  if (!number.endsWith(digits.slice(-SHORTEST_NATIONAL))) return false;
  const significant = digits.replace(/^0+/, '');
  if (significant.length >= SHORTEST_SHARED_ENDING && number.endsWith(significant)) return true;
  return handsetOf(readParty({ value }, countryOf(number))) === handsetOf(number);
}

/** Returns the country of an address that reads as an international mobile number without any hint. */
function certainCountryOf(party: WrittenParty): CountryCode | undefined {
  const number = readParty(party);
  return planFitOf(number) >= PlanFit.mobileLength ? countryOf(number) : undefined;
}

function countriesOf(numbers: readonly string[]): CountryCode[] {
  return [...new Set(numbers.flatMap((number) => countryOf(number) ?? []))];
}

function onlyOne(countries: readonly CountryCode[]): CountryCode | undefined {
  return countries.length === 1 ? countries[0] : undefined;
}
