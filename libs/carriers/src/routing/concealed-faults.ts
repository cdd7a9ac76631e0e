/**
 * What a tenant is told when a send fails on a carrier that it only borrows from or shares. The driver's words are
 * written for the carrier's owner, and can name the host, the account or the callback URL.
 */
import type { DecryptedCarrier, SendFault, SendOutcome } from '../carrier-driver.js';

type FaultOutcome = Extract<SendOutcome, SendFault>;

const PLAIN_WORDS: Record<FaultOutcome['kind'], string> = {
  rejected: 'The carrier refused the message',
  declined: 'The carrier does not take this message',
  transient: 'The carrier cannot take the message now',
  unavailable: 'The carrier is unavailable',
  unknown: 'The carrier did not confirm the message',
};

/** These errors are in Postern's own words. They quote the config only for an option's name, which the sender needs. */
const NEVER_CONCEALED_CODES: readonly unknown[] = ['missing_carrier_option', 'invalid_carrier_option'];

/** Matches the start of a URL, also one that is quoted inside another. */
const ANY_URL = /https?(:|%3a)/i;
/** A shorter value would be found in almost any sentence. */
const SHORTEST_TELLING_VALUE = 3;

/**
 * Puts plain words in place of the driver's, and keeps the error code. The reason for a refusal of the message itself
 * is what its sender needs in order to mend it, so that stays unless it quotes a URL or a value of the config.
 */
export function concealFault(outcome: SendOutcome, { config }: DecryptedCarrier): SendOutcome {
  if (!('error' in outcome) || NEVER_CONCEALED_CODES.includes(outcome.code)) return outcome;
  const isAboutMessage = outcome.kind === 'rejected' || outcome.kind === 'declined';
  if (isAboutMessage && !quotesConfig(outcome.error, config)) return outcome;
  return { ...outcome, error: PLAIN_WORDS[outcome.kind] };
}

/** Whether an attempt on a timeline has the words of `concealFault`, and so not those of the carrier's `lastError`. */
export function isConcealedFault(error: string): boolean {
  return Object.values(PLAIN_WORDS).some((words) => error.startsWith(words));
}

function quotesConfig(error: string, config: object): boolean {
  const text = error.toLowerCase();
  const isQuoted = (value: string): boolean =>
    value.length >= SHORTEST_TELLING_VALUE && text.includes(value.toLowerCase());
  return ANY_URL.test(error) || stringsOf(config).flatMap(quotablePartsOf).some(isQuoted);
}

function stringsOf(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsOf) : [];
}

/** A carrier quotes the token of `Bearer TOKEN`, and the host or a parameter of a URL, rather than the whole value. */
function quotablePartsOf(value: string): string[] {
  if (!ANY_URL.test(value) || !URL.canParse(value)) return value.split(/\s+/);
  const { hostname, pathname, searchParams } = new URL(value);
  // An account's id in a path has a digit, which words such as `messages` lack.
  return [hostname, ...searchParams.values(), ...pathname.split('/').filter((part) => /\d/.test(part))];
}
