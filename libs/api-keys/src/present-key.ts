import { presentMaker, type Principal } from '#access';
import type { AppKey } from './api-key.entity.js';
import type { KeyDto } from './api-keys.dto.js';
import { limitsOf } from './key-authority.js';
import { twilioAccountSidOf } from './twilio-account-sid.js';

export function presentKey(caller: Principal, key: AppKey): KeyDto {
  return {
    keyId: key.id,
    appId: key.app.id,
    tenantId: key.app.tenantId,
    name: key.name,
    notes: key.notes,
    apiKeyPrefix: key.prefix,
    scopes: key.scopes,
    ...limitsOf(key),
    smppSystemId: key.smppSystemId,
    smppAlphabet: key.smppAlphabet,
    twilioAccountSid: key.twilioToken && twilioAccountSidOf(key.id),
    impersonatedUserId: key.impersonatedUserId,
    isPrimary: key.isPrimary,
    isActive: key.isActive,
    madeBy: presentMaker(caller, key.madeBy),
    graceEndsAt: key.graceEndsAt,
    revokedAt: key.revokedAt,
    lastUsedAt: key.lastUsedAt,
    createdAt: key.createdAt,
    updatedAt: key.updatedAt,
  };
}
