import { type Authority, NO_LIMITS, USER_GRANTS } from '#access';
import type { AuditActor } from '#audit';
import type { User } from './user.entity.js';

/** Returns what a user's login may do, which is also what a caller must cover in order to manage that user. */
export function userAuthority({ role, tenantId }: Pick<User, 'role' | 'tenantId'>): Authority {
  const { scopes, reach } = USER_GRANTS[role];
  return { isAdmin: role === 'operator', scopes, reach, tenantId, appId: null, limits: NO_LIMITS };
}

/** Names a user as the actor of an audit entry while they have no login to act through, as when signing in. */
export function auditActorOf({ id, role, tenantId }: User, ip: string | null): AuditActor {
  return { keyId: null, userId: id, tenantId, isAdmin: role === 'operator', ip };
}
