/**
 * Normalizes phone numbers to E.164 (a plus, the country's calling code and the national number), so that each number
 * is stored and compared in one spelling. A number that fits no country's numbering plan, such as +15551234567, is
 * still accepted, with its digits as they were written.
 */
import { callingCodeOf, dial, PlanFit, planFitOf } from './numbering-plan.js';
import { toCurrentForm } from './renumbering.js';
import { digitsOf, stripInvisible } from './written.js';

const E164 = /^\+\d{9,15}$/;
const SHORT_CODE = /^\d{3,8}$/;
const SENDER_NAME = /^(?=.*[A-Za-z])[A-Za-z0-9][\w .&'+-]{0,10}$/;
const MEXICO = '+52';
const ARGENTINE_NUMBER = /^\+549?([1-8]\d{9})$/;

/** Checks only the form: a plus and 9 to 15 digits. */
export function isE164(text: string): boolean {
  return E164.test(text);
}

/**
 * Converts a number that starts with a plus to E.164. It removes punctuation and any trunk prefix (the 0 in "+44
 * (0)7700 900123"), and updates a number from before its country's renumbering. Returns undefined for any other
 * input, including a number without a plus.
 */
export function toE164(text: string): string | undefined {
  const written = E164.test(text) ? text : digitsOf(text);
  if (!written?.startsWith('+')) return undefined;
  const number = normalizeToPlan(written, text.includes('(0)'));
  if (E164.test(number)) return number;
  return E164.test(written) ? written : undefined;
}

/**
 * Normalizes a sender ID: an E.164 number, a short code, or an alphanumeric name of up to 11 characters. Returns
 * undefined if the input is none of these.
 */
export function toSender(text: string): string | undefined {
  const isLabel = (label: string): boolean => SHORT_CODE.test(label) || SENDER_NAME.test(label);
  return toE164(text) ?? [text, stripInvisible(text)].find(isLabel);
}

/**
 * Returns the key by which two numbers are compared, to tell whether they reach the same handset. The key is the
 * E.164 number itself everywhere but in Argentina, where a mobile is reached with or without a 9 after +54. Carriers
 * differ on which form they accept, so a message keeps the one that its sender chose, and only comparisons use this
 * key.
 */
export function handsetOf(number: string): string {
  return number.startsWith('+54') ? number.replace(ARGENTINE_NUMBER, '+549$1') : number;
}

/** Lists every E.164 number that `handsetOf` treats as the same handset as this one. */
export function spellingsOf(number: string): string[] {
  const national = ARGENTINE_NUMBER.exec(number)?.[1];
  return national ? [`+549${national}`, `+54${national}`] : [number];
}

/**
 * Lists the prefixes that match a number, longest first, for looking up a route or a price. A Mexican number also
 * matches prefixes that are written in the country's old mobile form, +521.
 */
export function prefixesOf(number: string): string[] {
  const prefixes = [];
  for (let length = number.length; length > 0; length--) {
    prefixes.push(number.slice(0, length));
    if (length >= MEXICO.length && number.startsWith(MEXICO))
      prefixes.push(`${MEXICO}1${number.slice(MEXICO.length, length)}`);
  }
  return prefixes;
}

/**
 * Removes a trunk prefix from a plus and digits, and applies any renumbering. Digits are changed only if the result
 * fits the country's numbering plan; otherwise the number is returned as it was written.
 */
function normalizeToPlan(written: string, hasZeroInBrackets: boolean): string {
  const code = callingCodeOf(written);
  if (code === undefined) return written;
  const national = written.slice(code.length + 1);
  // Parsing costs as much as all the other validation of a send request, so a number is parsed only if it may have a
  // trunk prefix to remove or be in an old form.
  const mayHavePrefix = /^[018]/.test(national) || code === '54' || code === '55';
  if (!mayHavePrefix && toCurrentForm(code, national) === national) return written;

  const fit = planFitOf(written);
  if (fit === PlanFit.mobile) return written;
  const dialled = dial(written) ?? written;
  for (const each of [written, dialled]) {
    const current = `+${code}${toCurrentForm(code, each.slice(code.length + 1))}`;
    if (current !== each && planFitOf(current) >= PlanFit.mobileLength) return current;
  }
  if (dialled !== written && planFitOf(dialled) >= Math.max(fit, PlanFit.possible)) return dialled;

  // People write a leading zero even in countries that have no trunk prefix. In Italy, though, the zero can be part
  // of the number, so it is dropped only if the number is impossible with it or has it in brackets.
  const withoutZero = `+${code}${national.replace(/^0/, '')}`;
  const mayDropZero = fit === PlanFit.impossible || hasZeroInBrackets;
  return mayDropZero && planFitOf(withoutZero) >= PlanFit.mobileLength ? withoutZero : written;
}
