import type { Request } from 'express';
import { DomainError, type ErrorFormat, InvalidInputError } from '#platform';
import { parametersOf, type RequestParameters } from '../plain-http/request-parameters.js';

export const NO_ROUTE = 'No route found';

/** Puts in Jasmin's terms what the intake refuses in a message, by the field that it names. */
const REASON_BY_FIELD = new Map<unknown, string>([
  ['from', 'Argument [from] is not a phone number, or a name or short code that a carrier lists.'],
  ['expiresAt', 'Argument [validity-period] ends before [sdt].'],
  ['statusCallbackUrl', 'Argument [dlr-url] is not a URL that this gateway may call.'],
]);

/** Returns a part of the request for an error's text, or `***` if it might hold a key. */
export function quote(parameters: RequestParameters, value: string): string {
  return parameters.isHarmless(value) ? value : '***';
}

export function missingArgument(name: string): InvalidInputError {
  return new InvalidInputError(`Mandatory argument [${name}] is not found.`);
}

export function invalidValue(parameters: RequestParameters, name: string): InvalidInputError {
  const value = quote(parameters, parameters.text(name) ?? '');
  return new InvalidInputError(`Argument [${name}] has an invalid value: [${value}].`);
}

/** Refuses an argument that Jasmin would act on and that Postern cannot. */
export function unsupportedArgument(name: string, reason: string): DomainError {
  return new DomainError(400, 'unsupported_parameter', `Argument [${name}] is not supported: ${reason}.`, {
    details: { field: name },
  });
}

export const noRoute = (): DomainError => new DomainError(412, 'no_carrier', NO_ROUTE);

/** The errors of `/send`. */
export const JASMIN_TEXT_ERROR_FORMAT: ErrorFormat = {
  toReply(error, { request }) {
    const { status, reason } = wordError(error, request);
    return { status, contentType: 'text/plain', body: `Error "${reason}"` };
  },
};

/** The errors of `/balance` and `/rate`, each of which is a bare JSON string. */
export const JASMIN_JSON_ERROR_FORMAT: ErrorFormat = {
  toReply(error, { request }) {
    const { status, reason } = wordError(error, request);
    return { status, body: JSON.stringify(reason) };
  },
};

function wordError(
  { status, code, message, extras }: DomainError,
  request: Request | undefined,
): { status: number; reason: string } {
  if (code === 'missing_credential') return { status: 400, reason: missingArgument('password').message };
  if (code === 'no_sender') return { status: 400, reason: missingArgument('from').message };
  if (['no_carrier', 'flash_not_supported', 'too_long'].includes(code))
    return { status: 412, reason: NO_ROUTE };
  if (code === 'rate_limited') return { status: 403, reason: 'User throughput exceeded' };
  if (status === 402 || code.endsWith('_cap'))
    return {
      status: 403,
      reason: `Cannot charge submit_sm, ${message.replace(/^./, (c) => c.toLowerCase())}`,
    };
  if (status === 401)
    return { status: 403, reason: `Authentication failure for username:${userOf(request)}` };
  if (status === 403 || status === 429) return { status: 403, reason: `Authorization failed (${message}).` };
  return { status, reason: REASON_BY_FIELD.get(extras.details?.field) ?? message };
}

function userOf(request: Request | undefined): string {
  if (!request) return 'app';
  const parameters = parametersOf(request);
  return quote(parameters, parameters.text('username') ?? '');
}
