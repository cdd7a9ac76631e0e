import type { ReachLevel } from './reach.js';
import { APP_SCOPES, isReadScope, type Scope, SCOPES } from './scopes.js';

export const APP_ROLES = ['app', 'admin'] as const;
export type AppRole = (typeof APP_ROLES)[number];

/** The roles of users, weakest first. Each role may do all that the roles before it may. */
export const USER_ROLES = ['viewer', 'developer', 'owner', 'operator'] as const;
export type UserRole = (typeof USER_ROLES)[number];

/** The scopes and the reach that each role gives a user. */
export const USER_GRANTS: Readonly<Record<UserRole, { scopes: readonly Scope[]; reach: ReachLevel }>> = {
  viewer: { scopes: APP_SCOPES.filter(isReadScope), reach: 'tenant' },
  developer: { scopes: APP_SCOPES, reach: 'tenant' },
  owner: { scopes: SCOPES, reach: 'subtree' },
  operator: { scopes: SCOPES, reach: 'platform' },
};

export function weakerRole(one: UserRole, other: UserRole): UserRole {
  return USER_ROLES.indexOf(one) < USER_ROLES.indexOf(other) ? one : other;
}
