/** One spelling for each number. A number that no plan knows, such as +15551234567, is kept as it was written. */
import { callingCodeOf, dial, Fit, fitOf } from './numbering-plan.js';
import { renumbered } from './old-forms.js';
import { digitsOf, visible } from './written.js';

const E164 = /^\+\d{9,15}$/;
const SHORT_CODE = /^\d{3,8}$/;
const SENDER_NAME = /^(?=.*[A-Za-z])[A-Za-z0-9][\w .&'+-]{0,10}$/;
const MEXICO = '+52';
const ARGENTINE_NUMBER = /^\+549?([1-8]\d{9})$/;

export function isE164(text: string): boolean {
  return E164.test(text);
}

/** A number that starts with a plus, however it is punctuated, without any trunk prefix and in today's form. */
export function toE164(text: string): string | undefined {
  const written = E164.test(text) ? text : digitsOf(text);
  if (!written?.startsWith('+')) return undefined;
  const number = inPlan(written, text.includes('(0)'));
  if (E164.test(number)) return number;
  return E164.test(written) ? written : undefined;
}

/** A sender: an E.164 number, a short code, or a name of up to 11 characters. */
export function toSender(text: string): string | undefined {
  const isLabel = (label: string): boolean => SHORT_CODE.test(label) || SENDER_NAME.test(label);
  return toE164(text) ?? [text, visible(text)].find(isLabel);
}

/**
 * The identity by which a handset is compared. It is the E.164 number everywhere but in Argentina, where a mobile is
 * reached with or without a 9. Carriers differ on which they take, so a message keeps the one that its sender chose.
 */
export function handsetOf(number: string): string {
  return number.startsWith('+54') ? number.replace(ARGENTINE_NUMBER, '+549$1') : number;
}

/** Every E.164 number that `handsetOf` takes for the same handset. */
export function spellingsOf(number: string): string[] {
  const national = ARGENTINE_NUMBER.exec(number)?.[1];
  return national ? [`+549${national}`, `+54${national}`] : [number];
}

/** The prefixes of a route or a price that match a number, longest first. Those in Mexico's old form, +521, still do. */
export function prefixesOf(number: string): string[] {
  const prefixes = [];
  for (let length = number.length; length > 0; length--) {
    prefixes.push(number.slice(0, length));
    if (length >= MEXICO.length && number.startsWith(MEXICO))
      prefixes.push(`${MEXICO}1${number.slice(MEXICO.length, length)}`);
  }
  return prefixes;
}

function inPlan(written: string, hasZeroInBrackets: boolean): string {
  const code = callingCodeOf(written);
  if (code === undefined) return written;
  const national = written.slice(code.length + 1);
  // Parsing costs as much as the rest of a send's validation, so only what may have a prefix to lose is parsed.
  const mayHavePrefix = /^[018]/.test(national) || code === '54' || code === '55';
  if (!mayHavePrefix && renumbered(code, national) === national) return written;

  const fit = fitOf(written);
  if (fit === Fit.mobile) return written;
  const dialled = dial(written) ?? written;
  for (const each of [written, dialled]) {
    const current = `+${code}${renumbered(code, each.slice(code.length + 1))}`;
    if (current !== each && fitOf(current) >= Fit.mobileLength) return current;
  }
  if (dialled !== written && fitOf(dialled) >= Math.max(fit, Fit.possible)) return dialled;

  // People write the zero in countries that have no trunk prefix too. In Italy it can be part of the number.
  const withoutZero = `+${code}${national.replace(/^0/, '')}`;
  const mayDropZero = fit === Fit.impossible || hasZeroInBrackets;
  return mayDropZero && fitOf(withoutZero) >= Fit.mobileLength ? withoutZero : written;
}
