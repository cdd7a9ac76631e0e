import type { FindOptionsWhere } from 'typeorm';
import { confiningApp, inReach, type Principal } from '#access';
import type { Change } from '#audit';
import { NotFoundError } from '#platform';
import type { App } from './app.entity.js';

/** The apps that a caller may read: those of its tenants. Only an admin sees an admin app. */
export function appsVisibleTo(caller: Principal, tenantId?: string): FindOptionsWhere<App> {
  return { tenantId: inReach(caller, tenantId), role: caller.isAdmin ? undefined : 'app' };
}

/** The apps whose settings, keys and webhooks are in the caller's reach, narrowed to what the request names. */
export function appsManagedBy(
  caller: Principal,
  named: { tenantId?: string; appId?: string } = {},
): FindOptionsWhere<App> {
  const own = confiningApp(caller);
  if (own !== undefined && (named.appId ?? own) !== own) throw new NotFoundError('App');
  return { ...appsVisibleTo(caller, named.tenantId), id: own ?? named.appId };
}

/** Where a change to an app, or to something of its own, is logged. A tenant never learns of an admin app. */
export function auditedUnder(app: App): Pick<Change, 'tenantId' | 'appId'> {
  return { tenantId: app.role === 'admin' ? null : app.tenantId, appId: app.id };
}
