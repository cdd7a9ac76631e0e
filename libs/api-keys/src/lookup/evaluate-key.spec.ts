import { APP_SCOPES, NO_LIMITS, SCOPES, type UserRole } from '#access';
import type { FoundKey } from './api-key-lookup.repository.js';
import { evaluateKey } from './evaluate-key.js';

const NOW = Date.parse('2030-06-01T12:00:00Z');
const SOON = new Date(NOW + 1);

const VIEWER_SCOPES = [
  'sms:read',
  'dlr:read',
  'balance:read',
  'apps:read',
  'keys:read',
  'webhooks:read',
  'carriers:read',
];

/** A working key of the app `shop`, in the tenant `acme`, which has one sub-tenant. */
function appKey(fields: Partial<FoundKey> = {}): FoundKey {
  return {
    ...NO_LIMITS,
    id: 'key',
    name: 'Checkout',
    tokenHash: 'token',
    previousTokenHash: null,
    smppSystemId: 'SYSTEM',
    smppDigest: 'password',
    previousSmppDigest: null,
    graceEndsAt: null,
    scopes: ['sms:send'],
    impersonatedRole: null,
    lastUsedAt: null,
    enabled: true,
    working: true,
    payerId: null,
    app: { id: 'shop', tenantId: 'acme', role: 'app' },
    user: null,
    subtree: ['acme', 'acme-east'],
    ...fields,
  };
}

const user = (role: UserRole): FoundKey['user'] => ({
  id: 'user',
  tenantId: role === 'operator' ? null : 'acme',
  role,
});

const rotated = (graceEndsAt: Date): FoundKey =>
  appKey({ previousTokenHash: 'old token', previousSmppDigest: 'old password', graceEndsAt });

const identityOf = (key: FoundKey) => evaluateKey(key, 'token', NOW)!.identity;

describe('the secret that was presented', () => {
  it.each<[name: string, key: FoundKey, fingerprint: string, inGrace: boolean]>([
    ['the current token', appKey(), 'token', false],
    ['the current SMPP password', appKey(), 'password', false],
    ['the new token during a grace period', rotated(SOON), 'token', false],
    ['the old token during its grace period', rotated(SOON), 'old token', true],
    ['the old SMPP password during its grace period', rotated(SOON), 'old password', true],
  ])('accepts %s', (_case, key, fingerprint, inGrace) => {
    const evaluation = evaluateKey(key, fingerprint, NOW);
    expect(evaluation?.refusal).toBeUndefined();
    expect(evaluation?.identity.credential).toEqual({ kind: 'app-key', id: 'key', fingerprint, inGrace });
  });

  it.each<[name: string, key: FoundKey | undefined, fingerprint: string]>([
    ['a key that was not found', undefined, 'token'],
    ['a wrong secret', appKey(), 'wrong'],
    ['a wrong secret during a grace period', rotated(SOON), 'wrong'],
    ['the old token once its grace period has ended', rotated(new Date(NOW)), 'old token'],
    ['the old SMPP password once its grace period has ended', rotated(new Date(NOW)), 'old password'],
    ['the personal key of a deactivated user', appKey({ app: null, user: null, enabled: false }), 'token'],
  ])('identifies nobody for %s', (_case, key, fingerprint) => {
    expect(evaluateKey(key, fingerprint, NOW)).toBeUndefined();
  });
});

describe("the key's state", () => {
  it.each<[name: string, fields: Partial<FoundKey>, refusal: string | undefined]>([
    ['accepts a key that has yet to expire', { expiresAt: SOON }, undefined],
    ['refuses a key from the moment it expires', { expiresAt: new Date(NOW) }, 'EXPIRED'],
    ['refuses a disabled key', { enabled: false }, 'DISABLED'],
    ['refuses a key whose tenant is not active', { working: false }, 'TENANT_NOT_ACTIVE'],
  ])('%s', (_case, fields, refusal) => {
    const evaluation = evaluateKey(appKey(fields), 'token', NOW);
    expect(evaluation?.identity.keyId).toBe('key');
    expect(evaluation?.refusal).toBe(refusal);
  });

  it("passes the key's limits and payer on", () => {
    const limits = { allowedIps: ['203.0.113.7'], expiresAt: SOON, rateLimit: 5, dailyCap: 6, monthlyCap: 7 };
    expect(identityOf(appKey({ ...limits, payerId: 'acme' }))).toMatchObject({ limits, payerId: 'acme' });
  });
});

describe('a key of an app', () => {
  it.each<[name: string, fields: Partial<FoundKey>, expected: object]>([
    [
      'reaches its own app',
      {},
      { isAdmin: false, reach: 'app', appId: 'shop', tenantIds: ['acme'], scopes: ['sms:send'] },
    ],
    [
      'reaches the sub-tenants with tenant:manage',
      { scopes: ['tenant:manage'] },
      { isAdmin: false, reach: 'subtree', tenantIds: ['acme', 'acme-east'] },
    ],
    [
      'reaches the platform in an admin app, with only its own scopes',
      { app: { id: 'ops', tenantId: 'acme', role: 'admin' } },
      { isAdmin: true, reach: 'platform', scopes: ['sms:send'] },
    ],
  ])('%s', (_case, fields, expected) => {
    expect(identityOf(appKey(fields))).toMatchObject(expected);
  });
});

describe('a personal key', () => {
  const withoutKeysAndUsers = (scopes: readonly string[]): string[] =>
    scopes.filter(
      (scope) => !['keys:read', 'keys:write', 'keys:verify', 'users:read', 'users:write'].includes(scope),
    );

  it.each<[UserRole, reach: string, scopes: readonly string[]]>([
    ['viewer', 'tenant', VIEWER_SCOPES],
    ['developer', 'tenant', APP_SCOPES],
    ['owner', 'subtree', SCOPES],
    ['operator', 'platform', [...VIEWER_SCOPES, 'audit:read']],
  ])('of the role %s has the %s reach, is no admin, and manages no key or user', (role, reach, scopes) => {
    const identity = identityOf(appKey({ app: null, user: user(role), scopes: [] }));
    expect(identity).toMatchObject({
      credential: { kind: 'personal-key' },
      isAdmin: false,
      reach,
      userId: 'user',
    });
    expect(new Set(identity.scopes)).toEqual(new Set(withoutKeysAndUsers(scopes)));
  });
});

describe('a key that impersonates a user', () => {
  it.each<
    [
      name: string,
      roleWhenSet: UserRole,
      roleNow: UserRole | null,
      reach: string,
      borrowed: readonly string[],
    ]
  >([
    ["adds the user's scopes and reach to its own", 'viewer', 'viewer', 'tenant', VIEWER_SCOPES],
    ["reaches an owner's sub-tenants", 'owner', 'owner', 'subtree', SCOPES],
    ['follows a demotion', 'owner', 'viewer', 'tenant', VIEWER_SCOPES],
    ['does not follow a promotion', 'developer', 'owner', 'tenant', APP_SCOPES],
    ['borrows nothing from a deactivated user', 'owner', null, 'app', []],
  ])('%s', (_case, impersonatedRole, roleNow, reach, borrowed) => {
    const identity = identityOf(appKey({ impersonatedRole, user: roleNow && user(roleNow) }));
    expect(identity.reach).toBe(reach);
    expect(identity.tenantIds).toEqual(reach === 'subtree' ? ['acme', 'acme-east'] : ['acme']);
    expect(new Set(identity.scopes)).toEqual(new Set(['sms:send', ...borrowed]));
    expect(identity.withoutImpersonation).toEqual({
      scopes: ['sms:send'],
      reach: 'app',
      tenantIds: ['acme'],
    });
  });
});
