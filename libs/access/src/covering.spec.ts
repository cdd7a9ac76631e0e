import { DomainError } from '#platform';
import { assertCovers, assertCoversAsActing, assertMayIssueKeys, assertOutranks } from './covering.js';
import {
  type Authority,
  type Credential,
  type Limits,
  NO_LIMITS,
  type Principal,
  SYSTEM,
} from './principal.js';

const JUNE = new Date('2030-06-01T00:00:00Z');
const JULY = new Date('2030-07-01T00:00:00Z');

const credential = (kind: Credential['kind'], inGrace = false): Credential => ({
  kind,
  id: 'id',
  fingerprint: 'hash',
  inGrace,
});

/** A key of the app `shop`, in the tenant `acme`. It serves as a caller and as a target. */
function key(fields: Partial<Principal> = {}): Principal {
  return {
    credential: credential('app-key'),
    role: 'app',
    isAdmin: false,
    scopes: ['sms:send', 'keys:write'],
    reach: 'app',
    tenantId: 'acme',
    tenantIds: ['acme'],
    appId: 'shop',
    keyId: 'id',
    userId: null,
    payerId: null,
    limits: NO_LIMITS,
    ip: null,
    ...fields,
  };
}

const limited = (limits: Partial<Limits>, base = key()): Principal => ({
  ...base,
  limits: { ...NO_LIMITS, ...limits },
});

const adminKey = key({ role: 'admin', isAdmin: true, reach: 'platform' });
const developer = key({
  credential: credential('login'),
  role: 'developer',
  reach: 'tenant',
  appId: null,
  keyId: null,
});
const owner: Principal = { ...developer, role: 'owner', reach: 'subtree', tenantIds: ['acme', 'acme-east'] };

/** Runs a check, and returns `allowed` or the code and message of its 403. */
function outcomeOf(check: () => void): string {
  try {
    check();
    return 'allowed';
  } catch (error) {
    if (!(error instanceof DomainError) || error.status !== 403) throw error;
    return `${error.code}: ${error.message}`;
  }
}

const refusedFor = (what: string): unknown => expect.stringMatching(new RegExp(`^not_covered: .*${what}`));

type Case = [name: string, caller: Principal, target: Authority, expected: unknown];

describe.each([
  ['assertOutranks', assertOutranks],
  ['assertCoversAsActing', assertCoversAsActing],
  ['assertCovers', assertCovers],
])('role, scopes and reach in %s', (_name, check) => {
  it.each<Case>([
    ['allows a target of equal strength', key(), key(), 'allowed'],
    ['allows a target with fewer scopes', key(), key({ scopes: ['sms:send'] }), 'allowed'],
    [
      'names each scope that the caller lacks',
      key(),
      key({ scopes: ['sms:send', 'sms:read', 'audit:read'] }),
      refusedFor('sms:read, audit:read'),
    ],
    ['holds an admin to its scopes too', adminKey, key({ scopes: ['sms:read'] }), refusedFor('sms:read')],
    ['lets an admin manage an admin', adminKey, adminKey, 'allowed'],
    [
      'refuses an admin target to anyone else',
      key({ reach: 'platform' }),
      adminKey,
      refusedFor('role admin'),
    ],
    ["refuses a key another app's key", key(), key({ appId: 'blog' }), refusedFor('reach')],
    ['refuses a key a user of its tenant', key(), developer, refusedFor('reach')],
    ['lets a developer manage any app in the tenant', developer, key({ appId: 'blog' }), 'allowed'],
    ['refuses a developer a sub-tenant', developer, key({ tenantId: 'acme-east' }), refusedFor('reach')],
    [
      'refuses a developer a target that reaches sub-tenants',
      developer,
      key({ reach: 'subtree' }),
      refusedFor('reach'),
    ],
    ['lets an owner manage a sub-tenant', owner, key({ tenantId: 'acme-east' }), 'allowed'],
    ['refuses an owner an unrelated tenant', owner, key({ tenantId: 'globex' }), refusedFor('reach')],
    ['lets an admin manage any tenant', adminKey, key({ tenantId: 'globex' }), 'allowed'],
    [
      'refuses everything to a secret in its grace period',
      key({ credential: credential('app-key', true) }),
      key({ scopes: [] }),
      expect.stringMatching(/^key_in_grace/),
    ],
  ])('%s', (_case, caller, target, expected) => {
    expect(outcomeOf(() => check(caller, target))).toEqual(expected);
  });
});

describe('limits', () => {
  const OFFICE = ['203.0.113.0/24'];
  const cases: [name: string, caller: Partial<Limits>, target: Partial<Limits>, stronger?: string][] = [
    ['any allowlist, when the caller has none', {}, { allowedIps: OFFICE }],
    ['the same allowlist', { allowedIps: OFFICE }, { allowedIps: OFFICE }],
    [
      'an address and a range inside the allowlist',
      { allowedIps: OFFICE },
      { allowedIps: ['203.0.113.7', '203.0.113.128/25'] },
    ],
    [
      'an IPv6 range inside the allowlist',
      { allowedIps: ['2001:db8::/32'] },
      { allowedIps: ['2001:db8:1::/48'] },
    ],
    ['a wider range', { allowedIps: OFFICE }, { allowedIps: ['203.0.112.0/23'] }, 'allowedIps'],
    [
      'one address outside the allowlist',
      { allowedIps: OFFICE },
      { allowedIps: ['203.0.113.7', '198.51.100.1'] },
      'allowedIps',
    ],
    ['no allowlist, when the caller has one', { allowedIps: OFFICE }, {}, 'allowedIps'],
    ['any expiry, when the caller has none', {}, { expiresAt: JULY }],
    ['an earlier expiry', { expiresAt: JULY }, { expiresAt: JUNE }],
    ['the same expiry', { expiresAt: JUNE }, { expiresAt: new Date(JUNE) }],
    ['a later expiry', { expiresAt: JUNE }, { expiresAt: JULY }, 'expires'],
    ['no expiry, when the caller has one', { expiresAt: JUNE }, {}, 'expires'],
    ['the default rate limit of 100, spelled out', {}, { rateLimit: 100 }],
    ['a rate limit above the default', {}, { rateLimit: 101 }, 'rateLimit'],
    ["the default rate limit, when the caller's is lower", { rateLimit: 99 }, {}, 'rateLimit'],
    ['the same caps', { dailyCap: 10, monthlyCap: 90 }, { dailyCap: 10, monthlyCap: 90 }],
    ['a higher daily cap', { dailyCap: 10 }, { dailyCap: 11 }, 'dailyCap'],
    ['no daily cap, when the caller has one', { dailyCap: 10 }, { monthlyCap: 5 }, 'dailyCap'],
    ['a higher monthly cap', { monthlyCap: 90 }, { monthlyCap: 91 }, 'monthlyCap'],
    ['no monthly cap, when the caller has one', { monthlyCap: 90 }, {}, 'monthlyCap'],
  ];

  for (const [name, own, target, stronger] of cases) {
    it(`${stronger ? 'does not cover' : 'covers'} ${name}`, () => {
      const expected = stronger ? refusedFor(stronger) : 'allowed';
      expect(outcomeOf(() => assertCovers(limited(own), limited(target)))).toEqual(expected);
    });
  }

  it('ignores limits when the caller only revokes or disables', () => {
    for (const [, own, target] of cases) {
      expect(outcomeOf(() => assertOutranks(limited(own), limited(target)))).toBe('allowed');
    }
  });

  it.each<Case>([
    ['lets an admin set a rate limit above its own', adminKey, limited({ rateLimit: 9000 }), 'allowed'],
    [
      'lets an admin set a cap above its own',
      limited({ dailyCap: 1 }, adminKey),
      limited({ dailyCap: 2 }),
      'allowed',
    ],
    [
      'holds an admin to its allowlist',
      limited({ allowedIps: OFFICE }, adminKey),
      key(),
      refusedFor('allowedIps'),
    ],
    ['holds an admin to its expiry', limited({ expiresAt: JUNE }, adminKey), key(), refusedFor('expires')],
    [
      'lets a login give up to its own 500 requests a minute',
      developer,
      limited({ rateLimit: 500 }),
      'allowed',
    ],
    [
      'refuses a login more than 500 requests a minute',
      developer,
      limited({ rateLimit: 501 }),
      refusedFor('rateLimit'),
    ],
  ])('%s', (_case, caller, target, expected) => {
    expect(outcomeOf(() => assertCovers(caller, target))).toEqual(expected);
  });
});

describe('editing a target that exists', () => {
  const raised = limited({ rateLimit: 2000 });

  it.each<[name: string, caller: Principal, before: Authority, after: Authority, expected: unknown]>([
    [
      'refuses to weaken a target that is stronger now',
      key(),
      key({ scopes: ['sms:read'] }),
      key(),
      refusedFor('sms:read'),
    ],
    [
      'refuses to make a target stronger than the caller',
      key(),
      key(),
      key({ scopes: ['sms:read'] }),
      refusedFor('sms:read'),
    ],
    ['lets a login keep a rate limit above its own', developer, raised, raised, 'allowed'],
    ['lets a login lower such a rate limit', developer, raised, limited({ rateLimit: 1000 }), 'allowed'],
    [
      'refuses a login to raise it further',
      developer,
      raised,
      limited({ rateLimit: 2001 }),
      refusedFor('rateLimit'),
    ],
    ['refuses a key to keep a rate limit above its own', key(), raised, raised, refusedFor('rateLimit')],
  ])('%s', (_case, caller, before, after, expected) => {
    expect(outcomeOf(() => assertCovers(caller, after, before))).toEqual(expected);
  });
});

describe('a key that impersonates a user', () => {
  const impersonating = key({
    scopes: ['sms:send', 'keys:write', 'sms:read'],
    reach: 'tenant',
    withoutImpersonation: { scopes: ['sms:send', 'keys:write'], reach: 'app', tenantIds: ['acme'] },
  });

  it('grants what it has by itself', () => {
    expect(outcomeOf(() => assertCovers(impersonating, key()))).toBe('allowed');
  });

  describe.each([
    ['a borrowed scope', key({ scopes: ['sms:read'] })],
    ['its borrowed reach', key({ appId: 'blog' })],
  ])('with %s', (_case, target) => {
    it('cannot pass it on', () => {
      expect(outcomeOf(() => assertCovers(impersonating, target))).toEqual(refusedFor('impersonation'));
    });

    it('can revoke a target, or make a change that grants nothing', () => {
      expect(outcomeOf(() => assertOutranks(impersonating, target))).toBe('allowed');
      expect(outcomeOf(() => assertCoversAsActing(impersonating, target, target))).toBe('allowed');
    });
  });
});

describe('who may create and rotate keys', () => {
  it.each<[name: string, caller: Principal, expected: RegExp]>([
    ["allows an app's key", key(), /^allowed/],
    [
      'allows a key with an allowlist, an expiry and a rate limit',
      limited({ allowedIps: ['203.0.113.7'], expiresAt: JUNE, rateLimit: 5 }),
      /^allowed/,
    ],
    ['allows a login', developer, /^allowed/],
    ['allows Postern itself', SYSTEM, /^allowed/],
    ['refuses a personal key', key({ credential: credential('personal-key') }), /^personal_key/],
    ['refuses a key with a daily cap', limited({ dailyCap: 10 }), /^capped_key/],
    ['refuses a key with a monthly cap', limited({ monthlyCap: 10 }), /^capped_key/],
    ['refuses an admin key with a cap', limited({ dailyCap: 10 }, adminKey), /^capped_key/],
  ])('%s', (_case, caller, expected) => {
    expect(outcomeOf(() => assertMayIssueKeys(caller))).toMatch(expected);
  });
});
