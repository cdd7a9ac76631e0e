/**
 * Keeps one-time codes out of what carriers write, since an error may quote the text that it is about.
 *
 * These functions mask whatever could be a code, and are never told the code itself. A delivery receipt comes when the
 * code is no longer stored, and may be kept before its message is known.
 */
import type { DeliveryReceipt, SendOutcome } from '#carriers';
import { withoutQuotes } from '../forgetting/without-quotes.js';

/** A code has four digits or more. */
const COULD_BE_A_CODE = /\d{4,}/g;

type CarrierWords = Pick<DeliveryReceipt, 'error' | 'code' | 'networkError'>;

/** Masks every run of digits that could be a code, except those that are part of one of `labels`. */
export function maskCodes(text: string, labels: readonly string[] = []): string {
  return text.replace(COULD_BE_A_CODE, (digits) =>
    labels.some((label) => label.includes(digits)) ? digits : '*'.repeat(digits.length),
  );
}

/** The carrier's own error numbers stay. A value with a space in it is no error number, but free text in its place. */
export function withoutCodes<Words extends CarrierWords>(words: Words): Words {
  const { error, code, networkError } = words;
  if (!error && !code && !networkError) return words;
  const labels = [code, networkError].flatMap((value) => (value && !/\s/.test(value) ? value : []));
  const mask = (text: string | undefined): string | undefined => text && maskCodes(text, labels);
  return { ...words, error: mask(error), code: mask(code), networkError: mask(networkError) };
}

/** For the send of a message that carries a code. Quotations go first, as one may end in the middle of the code. */
export function outcomeWithoutCodes(outcome: SendOutcome, realBody: string): SendOutcome {
  if (outcome.kind === 'deferred') return outcome;
  if (outcome.kind === 'accepted') return { ...outcome, receipts: outcome.receipts?.map(withoutCodes) };
  return withoutCodes({ ...outcome, error: withoutQuotes(outcome.error, realBody) });
}
