import { MAX_BODY_LENGTH } from '#messages';
import { isStorable, MINUTE } from '#platform';

/** A longer delay or validity, of more than ten years, is a mistake, and could be beyond what a date can hold. */
export const MAX_MINUTES = 10 * 366 * 24 * 60;

/** Says what keeps a text from being a message's body, as the end of a sentence about it. */
export function findBodyFault(text: string): string | undefined {
  if (text === '') return 'is empty';
  if (text.length > MAX_BODY_LENGTH) return `is longer than ${MAX_BODY_LENGTH} characters`;
  return isStorable(text) ? undefined : 'has a NUL or half a character';
}

/** Zero is what many clients send when they mean to set nothing. */
export function minutesFromNow(minutes: number | undefined): Date | undefined {
  return minutes ? new Date(Date.now() + minutes * MINUTE) : undefined;
}
