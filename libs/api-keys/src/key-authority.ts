import {
  type AppRole,
  type Authority,
  isReadScope,
  type Limits,
  type Scope,
  USER_GRANTS,
  type UserRole,
  widerReach,
} from '#access';

type KeyGrants = Limits & { readonly scopes: readonly Scope[]; readonly impersonatedRole: UserRole | null };

/** Picks the limits out of a larger object, such as a key's row. */
export function limitsOf({ allowedIps, expiresAt, rateLimit, dailyCap, monthlyCap }: Limits): Limits {
  return { allowedIps, expiresAt, rateLimit, dailyCap, monthlyCap };
}

/** Returns what a key of an app may do, including what it borrows from a user that it impersonates. */
export function appKeyAuthority(
  key: KeyGrants,
  app: { id: string; tenantId: string; role: AppRole },
): Authority {
  const isAdmin = app.role === 'admin';
  const ownReach = isAdmin ? 'platform' : key.scopes.includes('tenant:manage') ? 'subtree' : 'app';
  const user = key.impersonatedRole && USER_GRANTS[key.impersonatedRole];
  return {
    isAdmin,
    scopes: user ? [...new Set([...key.scopes, ...user.scopes])] : key.scopes,
    reach: user ? widerReach(ownReach, user.reach) : ownReach,
    tenantId: app.tenantId,
    appId: app.id,
    limits: limitsOf(key),
  };
}

/**
 * Returns what a personal key may do. It acts as its user, but manages no keys or users, and an operator's key only
 * reads.
 */
export function personalKeyAuthority(
  key: Limits,
  user: { tenantId: string | null; role: UserRole },
): Authority {
  const { scopes, reach } = USER_GRANTS[user.role];
  const isKept = (scope: Scope): boolean =>
    !/^(keys|users):/.test(scope) && (user.role !== 'operator' || isReadScope(scope));
  return {
    isAdmin: false,
    scopes: scopes.filter(isKept),
    reach,
    tenantId: user.tenantId,
    appId: null,
    limits: limitsOf(key),
  };
}
