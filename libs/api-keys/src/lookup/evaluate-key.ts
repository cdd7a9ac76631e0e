import { type Authority, type Identity, weakerRole } from '#access';
import { appKeyAuthority, personalKeyAuthority } from '../key-authority.js';
import type { FoundKey } from './api-key-lookup.repository.js';

export interface KeyEvaluation {
  readonly identity: Identity;
  /** Why it does not work now, if it does not. */
  readonly refusal?: 'DISABLED' | 'EXPIRED' | 'TENANT_NOT_ACTIVE';
}

/** Judges a key by the hash of the token or the digest of the SMPP secret that was shown. Nothing if that is wrong. */
export function evaluateKey(
  key: FoundKey | undefined,
  fingerprint: string,
  now = Date.now(),
): KeyEvaluation | undefined {
  if (!key) return undefined;
  const inGrace = fingerprint !== key.tokenHash && fingerprint !== key.smppDigest;
  const wasItsSecret = fingerprint === key.previousTokenHash || fingerprint === key.previousSmppDigest;
  if (inGrace && !(wasItsSecret && (key.graceEndsAt?.getTime() ?? 0) > now)) return undefined;
  const holder = key.app ?? key.user;
  const authority = currentAuthorityOf(key);
  if (!holder || !authority) return undefined;

  const own = authority.tenantId === null ? [] : [authority.tenantId];
  const identity: Identity = {
    credential: { kind: key.app ? 'app-key' : 'personal-key', id: key.id, fingerprint, inGrace },
    role: holder.role,
    keyId: key.id,
    userId: key.user?.id ?? null,
    tenantIds: authority.reach === 'subtree' ? (key.subtree ?? own) : own,
    payerId: key.payerId,
    ...authority,
    withoutImpersonation: accessWithoutImpersonation(key),
  };
  if (!key.enabled) return { identity, refusal: 'DISABLED' };
  if (key.expiresAt && key.expiresAt.getTime() <= now) return { identity, refusal: 'EXPIRED' };
  return key.working ? { identity } : { identity, refusal: 'TENANT_NOT_ACTIVE' };
}

function accessWithoutImpersonation(key: FoundKey): Identity['withoutImpersonation'] {
  if (!key.app || !key.impersonatedRole) return undefined;
  const { scopes, reach } = appKeyAuthority({ ...key, impersonatedRole: null }, key.app);
  return { scopes, reach, tenantIds: (reach === 'subtree' ? key.subtree : null) ?? [key.app.tenantId] };
}

function currentAuthorityOf(key: FoundKey): Authority | null {
  const { app, user } = key;
  if (!app) return user && personalKeyAuthority(key, user);
  const impersonatedRole = user && key.impersonatedRole && weakerRole(user.role, key.impersonatedRole);
  return appKeyAuthority(impersonatedRole === key.impersonatedRole ? key : { ...key, impersonatedRole }, app);
}
