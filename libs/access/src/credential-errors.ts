import { ForbiddenError, UnauthenticatedError } from '#platform';

/** The caller presented a wrong secret. Unlike other refusals, this one counts toward the lockout of its address. */
export class BadCredentialError extends UnauthenticatedError {}

export const missingCredential = (): UnauthenticatedError =>
  new UnauthenticatedError('missing_credential', 'Missing or invalid API key');

export const invalidKey = (): BadCredentialError => new BadCredentialError('invalid_key', 'Invalid API key');

export const tenantNotActive = (): ForbiddenError =>
  new ForbiddenError('tenant_not_active', 'Tenant suspended or inactive');
