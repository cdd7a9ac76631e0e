import {
  countryOf,
  isE164,
  type PartyHints,
  PlanFit,
  planFitOf,
  readParties,
  toE164,
  toSender,
} from '#phone';

/**
 * What a product calls a number that has no plus when it passes it to a carrier: Kannel calls it national, and Jasmin
 * international. This decides only between two readings that are both plausible.
 */
export type BareForm = 'national' | 'international';

/** Either is undefined if it cannot be read. */
export interface Addresses {
  readonly from: string | undefined;
  readonly to: string | undefined;
}

/** A sender that is not a phone number in any country: a name, a code of up to five digits, or nothing. */
const NOT_A_NUMBER = /[a-z]|^\d{0,5}$/i;

/** Reads both addresses if they leave no doubt about their countries, and otherwise returns undefined. */
export function readWithoutHints(from: string, to: string, form: BareForm): Addresses | undefined {
  const isLabel = NOT_A_NUMBER.test(from);
  const sender = isLabel ? toSender(from) : readInternational(from);
  const recipient = readInternational(to);
  if (!recipient || !(sender || isLabel)) return undefined;
  // A national number may happen to read as a foreign one, but hardly as one of the other party's own country.
  const isCertain =
    form === 'international' ||
    (to.startsWith('+') && (isLabel || from.startsWith('+'))) ||
    countryOf(sender ?? '') === countryOf(recipient);
  return isCertain ? { from: sender, to: recipient } : undefined;
}

export function readWithHints(from: string, to: string, form: BareForm, hints?: PartyHints): Addresses {
  const { ours, handset } = readParties({ value: from, form }, { value: to, form }, hints);
  // Digits that fit no country's numbering plan are still taken as international, as they are on the native routes.
  return { from: toSender(ours) ?? withPlus(ours), to: isE164(handset) ? handset : withPlus(handset) };
}

function readInternational(written: string): string | undefined {
  if (written.startsWith('+')) return toE164(written);
  const number = withPlus(written);
  return number && planFitOf(number) >= PlanFit.mobileLength ? number : undefined;
}

function withPlus(digits: string): string | undefined {
  return /^[1-9]/.test(digits) ? toE164(`+${digits}`) : undefined;
}
