/**
 * A caller's *reach* is the set of tenants and apps whose rows it may touch. Services put these helpers into every
 * query. A row outside the reach must look as if it did not exist, so the answer is 404 and never 403.
 */
import { Any, type FindOperator } from 'typeorm';
import { NotFoundError } from '#platform';
import type { Principal } from './principal.js';

/**
 * The levels of reach, narrowest first. `subtree` is a tenant with all its sub-tenants. A key whose reach is `app`
 * changes only its own app, but still reads its tenant's apps, messages and carriers.
 */
export const REACH_LEVELS = ['app', 'tenant', 'subtree', 'platform'] as const;
export type ReachLevel = (typeof REACH_LEVELS)[number];

export function widerReach(one: ReachLevel, other: ReachLevel): ReachLevel {
  return REACH_LEVELS.indexOf(one) > REACH_LEVELS.indexOf(other) ? one : other;
}

/** Tells whether the tenant is in the caller's reach. A row of no tenant is reached only by the `platform` level. */
export function reachesTenant(caller: Principal, tenantId: string | null): boolean {
  return caller.reach === 'platform' || (tenantId !== null && caller.tenantIds.includes(tenantId));
}

/**
 * Returns the tenants that a query may touch, where null means all of them. If the request names a tenant, it returns
 * only that one, or throws a 404 if that one is out of reach.
 */
export function tenantsInReach(caller: Principal, requestedTenantId?: string): readonly string[] | null {
  if (requestedTenantId === undefined) return caller.reach === 'platform' ? null : caller.tenantIds;
  if (!reachesTenant(caller, requestedTenantId)) throw new NotFoundError('Tenant');
  return [requestedTenantId];
}

/**
 * Gives `tenantsInReach` as the value for a tenant column in a TypeORM `where`. It is undefined, which filters nothing,
 * for a caller who reaches every tenant.
 */
export function inReach(
  caller: Principal,
  requestedTenantId?: string,
): FindOperator<string> | string | undefined {
  const tenantIds = tenantsInReach(caller, requestedTenantId);
  if (!tenantIds) return undefined;
  // With a plain equality, unlike ANY, an index that starts with the tenant returns its rows already sorted.
  return tenantIds.length === 1 ? tenantIds[0] : Any(tenantIds);
}

/**
 * Returns the id of the one app that the caller may change things in, or undefined if its reach is wider than an app.
 */
export function confiningAppId(caller: Principal): string | undefined {
  return caller.reach === 'app' ? (caller.appId ?? '') : undefined;
}
