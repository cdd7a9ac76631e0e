import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import { InvalidInputError, normalizeIpAddress } from '#platform';
import type { Principal } from './principal.js';
import { BadCredentialError, missingCredential } from './credential-errors.js';

/** An Express request after `AccessGuard`, which sets `caller` on every route that is not public. */
export type GuardedRequest = Request & { caller?: Principal };

const requestOf = (context: ExecutionContext): GuardedRequest => context.switchToHttp().getRequest();

export function callerOf(context: ExecutionContext): Principal {
  const { caller } = requestOf(context);
  if (!caller) throw new Error('A public route has no caller');
  return caller;
}

/** Returns the client's IP address. Express has already followed X-Forwarded-For as far as TRUST_PROXY allows. */
export function clientAddressOf(request: Request): string {
  return normalizeIpAddress(request.ip ?? '');
}

/** Injects the authenticated `Principal` into a route handler. */
export const Caller = createParamDecorator((_: unknown, context) => callerOf(context));

/** Injects the client's IP address, for a public route, which has no `Principal` to read it from. */
export const ClientAddress = createParamDecorator((_: unknown, context) =>
  clientAddressOf(requestOf(context)),
);

/**
 * Reads the request's token from `Authorization: Bearer` or `X-API-Key`. A request with no credential guesses nothing,
 * so it does not count toward a lockout. One with only a malformed `Authorization` header does.
 */
export function readToken({ headers }: Request): string {
  const { authorization = '', 'x-api-key': header = '' } = headers;
  const key = String(header);
  const [, bearer] = /^Bearer +(\S+)$/i.exec(authorization) ?? [];
  if (bearer && key && bearer !== key)
    throw new InvalidInputError('Send one credential, not two different ones');
  const token = bearer ?? key;
  if (token) return token;
  const missing = missingCredential();
  throw authorization ? new BadCredentialError(missing.code, missing.message) : missing;
}
