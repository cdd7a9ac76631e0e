import type { FindOptionsWhere } from 'typeorm';
import { confiningAppId, inReach, type Principal } from '#access';
import type { AuditedChange } from '#audit';
import { NotFoundError } from '#platform';
import type { App } from './app.entity.js';

/** A TypeORM `where` for the apps that a caller may read: those of its tenants. Only an admin sees an admin app. */
export function appsVisibleTo(caller: Principal, tenantId?: string): FindOptionsWhere<App> {
  return { tenantId: inReach(caller, tenantId), role: caller.isAdmin ? undefined : 'app' };
}

/**
 * A TypeORM `where` for the apps whose settings, keys and webhooks the caller may manage, narrowed to the tenant or the
 * app that the request names. A key whose reach is its own app gets a 404 for naming another.
 */
export function appsManagedBy(
  caller: Principal,
  requested: { tenantId?: string; appId?: string } = {},
): FindOptionsWhere<App> {
  const ownAppId = confiningAppId(caller);
  if (ownAppId !== undefined && (requested.appId ?? ownAppId) !== ownAppId) throw new NotFoundError('App');
  return { ...appsVisibleTo(caller, requested.tenantId), id: ownAppId ?? requested.appId };
}

/**
 * Says in whose audit log a change to an app, or to one of its keys or webhooks, appears. A change to an admin app is
 * logged under no tenant, because a tenant must never learn that it holds one.
 */
export function auditScopeOf(app: App): Pick<AuditedChange, 'tenantId' | 'appId'> {
  return { tenantId: app.role === 'admin' ? null : app.tenantId, appId: app.id };
}
