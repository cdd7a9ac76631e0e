/**
 * The types that describe a caller, each built on the last. An `Authority` is how strong a credential is, an `Identity`
 * adds whose credential it is, and a `Principal` adds the address that it is calling from.
 */
import type { ReachLevel } from './reach.js';
import type { AppRole, UserRole } from './roles.js';
import { type Scope, SCOPES } from './scopes.js';

export interface Limits {
  /** The IP allowlist, as addresses and CIDRs. An empty list allows any address. */
  readonly allowedIps: readonly string[];
  readonly expiresAt: Date | null;
  /** Requests a minute. Null means the default, which `rateLimitOf` gives. */
  readonly rateLimit: number | null;
  /** With `monthlyCap`, the most messages accepted in a UTC day or month. Null means no cap. */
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

/** How strong a credential is. The covering checks compare these, also for a credential that is yet to be created. */
export interface Authority {
  /** True for a key of an admin app, and for an operator's login. */
  readonly isAdmin: boolean;
  readonly scopes: readonly Scope[];
  /** How far the credential sees: its app, its tenant, that tenant's subtree, or the whole platform. */
  readonly reach: ReachLevel;
  /** The tenant that the credential belongs to. An operator has none. */
  readonly tenantId: string | null;
  readonly appId: string | null;
  readonly limits: Limits;
}

/** Refers to the credential that a caller presented. It holds no secret, so it can be stored and rechecked later. */
export interface Credential {
  readonly kind: 'app-key' | 'personal-key' | 'login' | 'system';
  /** The id of the key or of the login. */
  readonly id: string;
  /** Tells which secret was presented, by its hash for a key, so that an open socket notices a rotation. */
  readonly fingerprint: string;
  /** True if the secret has been replaced by a rotation, and works only until its grace period ends. */
  readonly inGrace: boolean;
}

/** Whom a credential stands for, as a `CredentialSource` finds it. */
export interface Identity extends Authority {
  readonly credential: Credential;
  readonly role: AppRole | UserRole;
  readonly keyId: string | null;
  /** The user who logged in, who owns the personal key, or whom the app's key impersonates. */
  readonly userId: string | null;
  /** The tenants in the caller's reach. The list is not used when the reach is the whole platform. */
  readonly tenantIds: readonly string[];
  /**
   * The *payer*, whose balance the caller's messages are charged to: the nearest prepaid tenant at or above its own.
   */
  readonly payerId: string | null;
  /** Set only for a key that impersonates a user: the scopes and reach that it has without that user. */
  readonly withoutImpersonation?: Pick<Identity, 'scopes' | 'reach' | 'tenantIds'>;
}

/** An authenticated caller, whether over HTTP, WebSocket or SMPP. Services take one and filter their rows by it. */
export interface Principal extends Identity {
  readonly ip: string | null;
}

/** The caller for what Postern does by itself: the first start, a command in the server's shell, or a periodic task. */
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
