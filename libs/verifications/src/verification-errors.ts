import { SECOND, TooManyRequestsError } from '#platform';
import { MAX_SENDS, MAX_WRONG_CHECKS, type Verification } from './verification.entity.js';

export const TOO_MANY_SENDS = `This code has been sent ${MAX_SENDS} times. Enter it, or wait until it expires`;
export const TOO_MANY_CHECKS = `${MAX_WRONG_CHECKS} wrong codes were entered. Wait until this verification expires`;
export const NOT_TO_A_SANDBOX =
  'This code went to a real carrier, so it cannot be sent again through a sandbox';

const secondsLeft = ({ expiresAt }: Verification): number => (expiresAt.getTime() - Date.now()) / SECOND;

export function assertChecksLeft(verification: Verification): void {
  if (verification.wrongChecks >= MAX_WRONG_CHECKS)
    throw new TooManyRequestsError('too_many_checks', secondsLeft(verification), TOO_MANY_CHECKS);
}

export function assertSendsLeft(verification: Verification): void {
  if (verification.sends.length >= MAX_SENDS)
    throw new TooManyRequestsError('too_many_sends', secondsLeft(verification), TOO_MANY_SENDS);
}
