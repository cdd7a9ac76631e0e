/**
 * Reads the addresses that carriers and SMPP clients write: international digits with no plus, national numbers, and
 * numbers with a dialling prefix. Their labels are often wrong (Kannel calls every number without a plus national),
 * so the digits are read both ways. The reading that better fits its plan wins, and the label only breaks a tie.
 */
import type { CountryCode } from 'libphonenumber-js/mobile';
import { handsetOf, isE164, toE164 } from './identity.js';
import { countryOf, dial, Fit, fitOf, isInPlan } from './numbering-plan.js';
import { digitsOf } from './written.js';

const LONGEST_SHORT_CODE = 8;
/** No mobile number in national form is shorter. */
const SHORTEST_NATIONAL = 6;
const SHARED_ENDING = 9;

export interface WrittenParty {
  readonly value: string;
  /** What its writer calls it, if anything. */
  readonly form?: 'international' | 'national' | 'short-code';
}

export interface PartyHints {
  /** The country of national numbers, if it is set. */
  readonly country?: CountryCode | null;
  /** The senders that the carrier lists, and the prefixes that it serves. */
  readonly numbers?: readonly string[];
  readonly prefixes?: readonly string[];
}

/** Our own number and the handset of one message. A national handset is in our number's country unless one is set. */
export function readParties(
  ours: WrittenParty,
  handset: WrittenParty,
  { country, numbers = [], prefixes = [] }: PartyHints = {},
): { ours: string; handset: string } {
  const listedCountries = countriesOf(numbers);
  const assumed = (): CountryCode | undefined =>
    country ?? onlyOne(listedCountries) ?? onlyOne(countriesOf(prefixes));
  const own =
    [undefined, ...listedCountries]
      .map((each) => readParty(ours, each))
      .find((read) => numbers.includes(read)) ?? readParty(ours, assumed() ?? certainCountryOf(handset));
  // Whoever writes our number in international form, and labels neither, most likely writes the handset's so too.
  const leansAbroad = isE164(own) && digitsOf(ours.value)?.endsWith(own.slice(1)) === true;
  return { ours: own, handset: readParty(handset, country ?? countryOf(own) ?? assumed(), { leansAbroad }) };
}

/** An E.164 number, or else the short code or name as it came. National digits with no known country stay digits. */
export function readParty(
  { value, form }: WrittenParty,
  country?: CountryCode,
  { leansAbroad = false } = {},
): string {
  const digits = digitsOf(value);
  if (digits === undefined) return value;
  if (digits.startsWith('+') && !digits.startsWith('+0')) {
    return toE164(value) ?? (digits.length <= LONGEST_SHORT_CODE + 1 ? digits.slice(1) : value);
  }

  const bare = digits.replace('+', '');
  const abroad = /^(?:00|011)?([1-9]\d+)$/.exec(bare)?.[1];
  const international = abroad && toE164(`+${abroad}`);
  // Digits that are labelled international and fit that reading well need no second one.
  const internationalFit = international ? fitOf(international) : Fit.impossible;
  if (
    international &&
    form === 'international' &&
    (internationalFit >= Fit.mobileLength || isInPlan(international))
  )
    return international;

  const national =
    country && bare.length >= SHORTEST_NATIONAL ? toE164(dial(bare, country) ?? '') : undefined;
  const nationalFit = national ? fitOf(national) : Fit.impossible;
  if (bare.length <= LONGEST_SHORT_CODE) {
    return national && nationalFit === Fit.mobile && form !== 'short-code' ? national : bare;
  }
  const winsTie = form !== undefined || !leansAbroad || bare.startsWith('0');
  const fitsBetter = nationalFit > internationalFit || (nationalFit === internationalFit && winsTie);
  const nationalWins = form === 'international' ? nationalFit >= Fit.mobileLength : fitsBetter;
  if (national && nationalFit > Fit.impossible && nationalWins) return national;
  const isDoubtful = (form === 'national' || bare.startsWith('0')) && internationalFit < Fit.mobileLength;
  return international && !(isDoubtful && !bare.startsWith('00')) ? international : bare;
}

/** Whether an address in a receipt can be the number, in any form that a carrier writes, or behind a routing prefix. */
export function isWrittenAs(value: string, number: string): boolean {
  const digits = digitsOf(value)?.replace('+', '');
  if (digits === undefined || !isE164(number)) return value === number;
  if (digits.endsWith(number.slice(1))) return true;
  // No way of writing a number changes its last digits, so most other numbers are told apart without parsing.
  if (!number.endsWith(digits.slice(-SHORTEST_NATIONAL))) return false;
  const significant = digits.replace(/^0+/, '');
  if (significant.length >= SHARED_ENDING && number.endsWith(significant)) return true;
  return handsetOf(readParty({ value }, countryOf(number))) === handsetOf(number);
}

function certainCountryOf(party: WrittenParty): CountryCode | undefined {
  const number = readParty(party);
  return fitOf(number) >= Fit.mobileLength ? countryOf(number) : undefined;
}

function countriesOf(numbers: readonly string[]): CountryCode[] {
  return [...new Set(numbers.flatMap((number) => countryOf(number) ?? []))];
}

function onlyOne(countries: readonly CountryCode[]): CountryCode | undefined {
  return countries.length === 1 ? countries[0] : undefined;
}
