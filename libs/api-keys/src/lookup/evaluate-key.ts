import { type Authority, type Identity, weakerRole } from '#access';
import { appKeyAuthority, personalKeyAuthority } from '../key-authority.js';
import type { FoundKey } from './api-key-lookup.repository.js';

export interface KeyEvaluation {
  readonly identity: Identity;
  /** Why the key does not work now. It is absent for a key that works. */
  readonly refusal?: 'DISABLED' | 'EXPIRED' | 'TENANT_NOT_ACTIVE';
}

/**
 * Decides whom a key stands for and whether it works now. `fingerprint` is the hash of a token, or the digest of the
 * SMPP password, that was presented. Returns undefined if that is neither the key's current secret nor its previous one
 * within the grace period. The IP allowlist and the rate limit are left to the caller.
 */
export function evaluateKey(
  key: FoundKey | undefined,
  fingerprint: string,
  now = Date.now(),
): KeyEvaluation | undefined {
  if (!key) return undefined;
  const inGrace = ![key.tokenHash, key.smppDigest, key.twilioTokenHash].includes(fingerprint);
  const wasItsSecret = [key.previousTokenHash, key.previousSmppDigest, key.previousTwilioTokenHash].includes(
    fingerprint,
  );
  if (inGrace && !(wasItsSecret && (key.graceEndsAt?.getTime() ?? 0) > now)) return undefined;
  const holder = key.app ?? key.user;
  const authority = currentAuthorityOf(key);
  if (!holder || !authority) return undefined;

  const ownTenantIds = authority.tenantId === null ? [] : [authority.tenantId];
  const identity: Identity = {
    credential: { kind: key.app ? 'app-key' : 'personal-key', id: key.id, fingerprint, inGrace },
    role: holder.role,
    keyId: key.id,
    userId: key.user?.id ?? null,
    tenantIds: authority.reach === 'subtree' ? (key.subtree ?? ownTenantIds) : ownTenantIds,
    payerId: key.payerId,
    ...authority,
    withoutImpersonation: accessWithoutImpersonation(key),
  };
  if (!key.enabled) return { identity, refusal: 'DISABLED' };
  if (key.expiresAt && key.expiresAt.getTime() <= now) return { identity, refusal: 'EXPIRED' };
  return key.working ? { identity } : { identity, refusal: 'TENANT_NOT_ACTIVE' };
}

/** For a key that impersonates a user, returns the scopes and reach that it has by itself. */
function accessWithoutImpersonation(key: FoundKey): Identity['withoutImpersonation'] {
  if (!key.app || !key.impersonatedRole) return undefined;
  const { scopes, reach } = appKeyAuthority({ ...key, impersonatedRole: null }, key.app);
  return { scopes, reach, tenantIds: (reach === 'subtree' ? key.subtree : null) ?? [key.app.tenantId] };
}

function currentAuthorityOf(key: FoundKey): Authority | null {
  const { app, user } = key;
  if (!app) return user && personalKeyAuthority(key, user);
  // The key borrows the weaker of the user's role now and the role at the time impersonation was set. So a demotion
  // reaches the key, and a promotion does not. A deactivated user lends nothing.
  const impersonatedRole = user && key.impersonatedRole && weakerRole(user.role, key.impersonatedRole);
  return appKeyAuthority(impersonatedRole === key.impersonatedRole ? key : { ...key, impersonatedRole }, app);
}
