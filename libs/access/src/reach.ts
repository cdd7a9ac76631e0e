import { Any, type FindOperator } from 'typeorm';
import { NotFoundError } from '#platform';
import type { Principal } from './principal.js';

/** Narrowest first. A key whose reach is its app still reads its tenant's apps, messages and carriers. */
export const REACH_LEVELS = ['app', 'tenant', 'subtree', 'platform'] as const;
export type ReachLevel = (typeof REACH_LEVELS)[number];

export function widerReach(one: ReachLevel, other: ReachLevel): ReachLevel {
  return REACH_LEVELS.indexOf(one) > REACH_LEVELS.indexOf(other) ? one : other;
}

export function reachesTenant(caller: Principal, tenantId: string | null): boolean {
  return caller.reach === 'platform' || (tenantId !== null && caller.tenantIds.includes(tenantId));
}

/** The tenants that a query may touch, narrowed to the one that the request names. Null is all of them. */
export function tenantsInReach(caller: Principal, named?: string): readonly string[] | null {
  if (named === undefined) return caller.reach === 'platform' ? null : caller.tenantIds;
  if (!reachesTenant(caller, named)) throw new NotFoundError('Tenant');
  return [named];
}

/** `tenantsInReach`, as the value of a tenant column in a TypeORM `where`. */
export function inReach(caller: Principal, named?: string): FindOperator<string> | string | undefined {
  const tenantIds = tenantsInReach(caller, named);
  if (!tenantIds) return undefined;
  // Equality lets an index on the tenant return its rows in order.
  return tenantIds.length === 1 ? tenantIds[0] : Any(tenantIds);
}

/** The one app that the caller may change things in, or nothing if its reach is wider. */
export function confiningApp(caller: Principal): string | undefined {
  return caller.reach === 'app' ? (caller.appId ?? '') : undefined;
}
