import { presentMaker, type Principal } from '#access';
import type { AppKey } from './api-key.entity.js';
import type { KeyDto } from './api-keys.dto.js';
import { limitsOf } from './key-authority.js';

export function presentKey(caller: Principal, key: AppKey): KeyDto {
  const { id, app, prefix, name, notes, scopes, smppSystemId, impersonatedUserId, isPrimary, isActive } = key;
  const { graceEndsAt, revokedAt, lastUsedAt, createdAt, updatedAt } = key;
  return {
    ...{ keyId: id, appId: app.id, tenantId: app.tenantId, name, notes, apiKeyPrefix: prefix, scopes },
    ...limitsOf(key),
    ...{ smppSystemId, smppAlphabet: key.smppAlphabet, impersonatedUserId, isPrimary, isActive },
    madeBy: presentMaker(caller, key.madeBy),
    ...{ graceEndsAt, revokedAt, lastUsedAt, createdAt, updatedAt },
  };
}
