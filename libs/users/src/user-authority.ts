import { type Authority, NO_LIMITS, USER_GRANTS } from '#access';
import type { AuditActor } from '#audit';
import type { User } from './user.entity.js';

/** What a user's login may do, and so what whoever manages the user must cover. */
export function userAuthority({ role, tenantId }: Pick<User, 'role' | 'tenantId'>): Authority {
  const { scopes, reach } = USER_GRANTS[role];
  return { isAdmin: role === 'operator', scopes, reach, tenantId, appId: null, limits: NO_LIMITS };
}

/** For the audit log, while the user has no login to act through. */
export function auditActorOf({ id, role, tenantId }: User, ip: string | null): AuditActor {
  return { keyId: null, userId: id, tenantId, isAdmin: role === 'operator', ip };
}
