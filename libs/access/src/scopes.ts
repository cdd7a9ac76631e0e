/** The scopes of an ordinary app's primary key, and of a user with the role `developer`. */
export const APP_SCOPES = [
  'sms:send',
  'sms:bulk',
  'sms:read',
  'dlr:read',
  'balance:read',
  'apps:read',
  'apps:write',
  'keys:read',
  'keys:write',
  'webhooks:read',
  'webhooks:write',
  'carriers:read',
  'carriers:connect',
] as const;

/** Every scope. An admin app's primary key, an owner and an operator have them all. */
export const SCOPES = [
  ...APP_SCOPES,
  'carriers:write',
  'users:read',
  'users:write',
  'audit:read',
  'keys:verify',
  'tenant:manage',
] as const;

export type Scope = (typeof SCOPES)[number];

export const isReadScope = (scope: Scope): boolean => scope.endsWith(':read');
