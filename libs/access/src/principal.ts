import type { ReachLevel } from './reach.js';
import type { AppRole, UserRole } from './roles.js';
import { type Scope, SCOPES } from './scopes.js';

export interface Limits {
  /** Addresses and CIDRs. Empty allows any. */
  readonly allowedIps: readonly string[];
  readonly expiresAt: Date | null;
  /** Requests a minute. Null is the role's default. */
  readonly rateLimit: number | null;
  readonly dailyCap: number | null;
  readonly monthlyCap: number | null;
}

export const NO_LIMITS: Limits = {
  allowedIps: [],
  expiresAt: null,
  rateLimit: null,
  dailyCap: null,
  monthlyCap: null,
};

/** How strong a credential is. One that does not exist yet has an authority too. */
export interface Authority {
  /** An admin app's key, or an operator's login. */
  readonly isAdmin: boolean;
  readonly scopes: readonly Scope[];
  readonly reach: ReachLevel;
  /** Its own tenant. An operator has none. */
  readonly tenantId: string | null;
  readonly appId: string | null;
  readonly limits: Limits;
}

export interface Credential {
  readonly kind: 'app-key' | 'personal-key' | 'login' | 'system';
  /** The key's id, or the login's. */
  readonly id: string;
  /** Names the secret that was shown without being it, so that an open socket notices a rotation. */
  readonly fingerprint: string;
  /** The secret has been rotated out, and lives only until its grace period ends. */
  readonly inGrace: boolean;
}

/** Whom a credential stands for. */
export interface Identity extends Authority {
  readonly credential: Credential;
  readonly role: AppRole | UserRole;
  readonly keyId: string | null;
  /** Who logged in, owns the personal key, or is impersonated by the app's key. */
  readonly userId: string | null;
  /** The tenants in reach. Not used when the reach is the platform. */
  readonly tenantIds: readonly string[];
  /** The nearest prepaid tenant at or above its own. */
  readonly payerId: string | null;
  /** Of a key that impersonates a user: what it has without them. */
  readonly withoutImpersonation?: Pick<Identity, 'scopes' | 'reach' | 'tenantIds'>;
}

/** A caller, whether over HTTP, WebSocket or SMPP. Services take one and filter by it. */
export interface Principal extends Identity {
  readonly ip: string | null;
}

/** Postern itself: the first start, a command in the server's shell, or upkeep. */
export const SYSTEM: Principal = {
  credential: { kind: 'system', id: 'system', fingerprint: '', inGrace: false },
  role: 'admin',
  isAdmin: true,
  scopes: SCOPES,
  reach: 'platform',
  tenantId: null,
  tenantIds: [],
  appId: null,
  keyId: null,
  userId: null,
  payerId: null,
  limits: NO_LIMITS,
  ip: null,
};
