/**
 * Finds phone numbers inside free text, such as a carrier's error or a note, so that an erasure can take them out. A
 * number may stand there in any spelling: national or international, with punctuation, or in another script's digits.
 */
import { handsetOf, isE164, toE164 } from './e164.js';
import { addressMatchesParty } from './parties.js';
import { digitsOf, looksLikeNumber, NON_ASCII_ZEROS } from './written.js';

/** No way of writing a number changes this many of its last digits. */
const STABLE_DIGITS = 6;
const MOST_DIGITS = 15;
/** A number, with room for a dialling or routing prefix before it. */
const MOST_WRITTEN_DIGITS = 20;
const ZEROS = [0x30, 0xff10, ...NON_ASCII_ZEROS];
/** Groups of digits with a little punctuation between them. One run may hold several numbers. */
const RUN = /[+＋]?\(?\p{Nd}(?:[\s\p{Pd}\p{Cf}−.,'’()[\]/]{0,3}\p{Nd})+/gu;
/** What may be a number by its shape alone. It touches no letter, so that no part of an id is taken for one. */
const ANY_NUMBER = /(?:\+|(?<![\w.+-]))\(?\p{Nd}(?:[ \p{Pd}.()]{0,2}\p{Nd})+(?!\w)/gu;
const IP_ADDRESS = /^\d{1,3}(\.\d{1,3}){3}$/;

interface DigitGroup {
  readonly digits: string;
  readonly start: number;
  readonly end: number;
}

/**
 * Returns a regular expression, valid in PostgreSQL too, that matches every text in which `replaceNumber` would find
 * the number. It also matches a few others, so it serves only to narrow a search.
 */
export function mentionPattern(number: string): string {
  const inEveryScript = (digit: string): string =>
    `[${String.fromCharCode(...ZEROS.map((zero) => zero + Number(digit)))}]`;
  return Array.from(number.slice(-STABLE_DIGITS), inEveryScript).join('[^0-9A-Za-z]{0,3}');
}

/** Tells whether an address stands for the E.164 number. One with a plus must be that very handset. */
export function isSpellingOf(address: string, number: string): boolean {
  if (!address.startsWith('+')) return addressMatchesParty(address, number);
  return handsetOf(toE164(address) ?? address) === handsetOf(number);
}

/** Replaces each mention of one E.164 number, and leaves other numbers as they are. */
export function replaceNumber(text: string, number: string, replacement: string): string {
  if (!isE164(number)) return text;
  return text.replace(RUN, (run) => replaceInRun(run, number, replacement));
}

/** Replaces everything that looks like a phone number. Dates, IP addresses and ids stay. */
export function replaceEveryNumber(text: string, replacement: string): string {
  return text.replace(ANY_NUMBER, (run) =>
    looksLikeNumber(run) && !IP_ADDRESS.test(run) ? replacement : run,
  );
}

function replaceInRun(run: string, number: string, replacement: string): string {
  const groups = [...run.matchAll(/\p{Nd}+/gu)].map(({ 0: written, index }) => ({
    digits: digitsOf(written) ?? written,
    start: index,
    end: index + written.length,
  }));
  const hasPlus = /^[+＋]/.test(run);
  for (const [index, { end }] of groups.entries()) {
    const start = findStart(
      groups.slice(Math.max(0, index - MOST_WRITTEN_DIGITS), index + 1),
      number,
      hasPlus,
    );
    if (start === undefined) continue;
    const before = run.slice(0, start).replace(/[+＋]?\(?$/, '');
    return before + replacement + replaceNumber(run.slice(end), number, replacement);
  }
  // A reference may have more digits right behind the number, as when a time was appended to it.
  const isOtherNumber =
    hasPlus && join(groups).length <= MOST_DIGITS && !join(groups).startsWith(number.slice(1));
  return isOtherNumber ? run : run.replaceAll(number.slice(1), replacement);
}

/** Returns where the number begins, if it ends with the last of the groups. */
function findStart(groups: readonly DigitGroup[], number: string, hasPlus: boolean): number | undefined {
  const all = join(groups);
  if (!all.endsWith(number.slice(-STABLE_DIGITS))) return undefined;
  // Behind another country's code, the same national digits are another person's number.
  if (hasPlus && all.length <= MOST_DIGITS) return isSpellingOf(`+${all}`, number) ? 0 : undefined;

  let start: number | undefined;
  let digits = '';
  for (const group of groups.toReversed()) {
    digits = group.digits + digits;
    if (digits.length > MOST_WRITTEN_DIGITS) break;
    if (isSpellingOf(digits, number)) start = group.start;
    if (digits.endsWith(number.slice(1))) break;
  }
  return start;
}

const join = (groups: readonly DigitGroup[]): string => groups.map(({ digits }) => digits).join('');
