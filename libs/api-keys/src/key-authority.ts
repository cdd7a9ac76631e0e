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

export function limitsOf({ allowedIps, expiresAt, rateLimit, dailyCap, monthlyCap }: Limits): Limits {
  return { allowedIps, expiresAt, rateLimit, dailyCap, monthlyCap };
}

/** What a key of an app may do, with what its impersonated user adds. */
export function appKeyAuthority(
  key: KeyGrants,
  app: { id: string; tenantId: string; role: AppRole },
): Authority {
  const isAdmin = app.role === 'admin';
  const own = isAdmin ? 'platform' : key.scopes.includes('tenant:manage') ? 'subtree' : 'app';
  const user = key.impersonatedRole && USER_GRANTS[key.impersonatedRole];
  return {
    isAdmin,
    scopes: user ? [...new Set([...key.scopes, ...user.scopes])] : key.scopes,
    reach: user ? widerReach(own, user.reach) : own,
    tenantId: app.tenantId,
    appId: app.id,
    limits: limitsOf(key),
  };
}

/** A personal key acts as its user but manages no key or user, and an operator's only reads. */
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
