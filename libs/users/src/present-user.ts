import { presentMaker, type Principal, USER_GRANTS } from '#access';
import type { ProfileDto } from './account/account.dto.js';
import type { User } from './user.entity.js';
import type { UserDto, UserFactsDto } from './users.dto.js';

function presentUserFacts(user: User): UserFactsDto {
  const { email, name, role, tenantId, twoFactorEnabled, createdAt } = user;
  return {
    email,
    name,
    role,
    tenantId,
    hasPassword: user.passwordHash !== null,
    twoFactorEnabled,
    createdAt,
  };
}

/** Shows a user to someone who manages them. */
export function presentUser(caller: Principal, user: User): UserDto {
  const { id, isActive, lastLoginAt, updatedAt } = user;
  return {
    userId: id,
    ...presentUserFacts(user),
    isActive,
    lastLoginAt,
    updatedAt,
    madeBy: presentMaker(caller, user.madeBy),
  };
}

/** Shows a user to themselves. */
export function presentProfile(user: User): ProfileDto {
  const { scopes } = USER_GRANTS[user.role];
  return { id: user.id, ...presentUserFacts(user), scopes, recoveryCodesLeft: user.recoveryDigests.length };
}
