import { DomainError } from '#platform';
import { TwilioError } from '../twilio-error.js';
import type { TwilioParameters } from '../twilio-parameters.js';

export const INVALID_VERIFY_PARAMETER = 60_200;
export const TOO_MANY_CHECKS = 60_202;
export const TOO_MANY_SENDS = 60_203;

export function invalidParameter(name: string, reason: string): TwilioError {
  return new TwilioError(INVALID_VERIFY_PARAMETER, `Invalid parameter \`${name}\`: ${reason}`);
}

/** Throws for the first of these parameters that has a value. Ignoring it would send something else than was asked for. */
export function refuseParameters(parameters: TwilioParameters, names: readonly string[]): void {
  const given = names.find((name) => parameters.hasValue(name));
  if (given) throw invalidParameter(given, 'Postern does not support it');
}

/** Returns a handler that gives a verification's own limits a number of Twilio's. A rate limit or a cap keeps 20429. */
export function reportLimitsAs(twilioCode: number): (error: unknown) => never {
  return (error) => {
    const isLimit =
      error instanceof DomainError && ['too_many_sends', 'too_many_checks'].includes(error.code);
    if (!isLimit) throw error;
    throw Object.assign(new TwilioError(twilioCode, error.message, error.status), { extras: error.extras });
  };
}
