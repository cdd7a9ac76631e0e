import { timingSafeEqual } from 'node:crypto';
import { ForbiddenError } from '#platform';

/** Compares a token or a signature with the right one, in a time that does not tell how much of it matches. */
export function isSameSecret(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** What `CarrierDriver.readCallback` throws for a callback that the carrier did not sign. */
export class InvalidSignatureError extends ForbiddenError {
  constructor(carrierName: string) {
    super('invalid_signature', `Invalid ${carrierName} signature`);
  }
}
