import type { DeliveryReceipt } from '#carriers';
import { replaceEveryNumber } from '#phone';

/**
 * Returns what may be stored of a delivery receipt about an erased person: its outcome and its codes. The carrier's words
 * may quote the number or the text, and an opt-out cannot be recorded for a number that is no longer known.
 */
export function anonymousReceipt(receipt: DeliveryReceipt): DeliveryReceipt {
  const { addresses, error, optedOut, code, networkError, ...outcome } = receipt;
  const unlessNumber = (value?: string): string | undefined =>
    value && replaceEveryNumber(value, '') === value ? value : undefined;
  return { ...outcome, code: unlessNumber(code), networkError: unlessNumber(networkError) };
}
