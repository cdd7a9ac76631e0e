import { Any } from 'typeorm';
import { NotFoundError } from '#platform';
import { type Principal, SYSTEM } from './principal.js';
import {
  confiningAppId,
  inReach,
  type ReachLevel,
  reachesTenant,
  tenantsInReach,
  widerReach,
} from './reach.js';

/** Callers of the tenant `acme`, whose sub-tenant is `acme-east`. `globex` is unrelated. */
const CALLERS: Record<ReachLevel, Principal> = {
  app: { ...SYSTEM, isAdmin: false, reach: 'app', tenantIds: ['acme'], appId: 'shop' },
  tenant: { ...SYSTEM, isAdmin: false, reach: 'tenant', tenantIds: ['acme'] },
  subtree: { ...SYSTEM, isAdmin: false, reach: 'subtree', tenantIds: ['acme', 'acme-east'], appId: 'shop' },
  platform: { ...SYSTEM, tenantIds: ['acme'], appId: 'shop' },
};

describe.each<[ReachLevel, reached: string[], hidden: string[]]>([
  ['app', ['acme'], ['acme-east', 'globex']],
  ['tenant', ['acme'], ['acme-east', 'globex']],
  ['subtree', ['acme', 'acme-east'], ['globex']],
  ['platform', ['acme', 'acme-east', 'globex'], []],
])('a caller whose reach is %s', (level, reached, hidden) => {
  const caller = CALLERS[level];

  for (const tenantId of reached) {
    it(`reaches ${tenantId}, and narrows a query to it by naming it`, () => {
      expect(reachesTenant(caller, tenantId)).toBe(true);
      expect(tenantsInReach(caller, tenantId)).toEqual([tenantId]);
      expect(inReach(caller, tenantId)).toBe(tenantId);
    });
  }

  for (const tenantId of hidden) {
    it(`does not reach ${tenantId}, and gets a 404 for naming it`, () => {
      expect(reachesTenant(caller, tenantId)).toBe(false);
      expect(() => tenantsInReach(caller, tenantId)).toThrow(NotFoundError);
      expect(() => inReach(caller, tenantId)).toThrow(NotFoundError);
    });
  }

  it(`${level === 'platform' ? 'reaches' : 'does not reach'} a row of no tenant, such as an operator`, () => {
    expect(reachesTenant(caller, null)).toBe(level === 'platform');
  });

  it(`is ${level === 'app' ? 'confined to its app' : 'not confined to an app'}`, () => {
    expect(confiningAppId(caller)).toBe(level === 'app' ? 'shop' : undefined);
  });
});

it.each<[ReachLevel, string[] | null, unknown]>([
  ['app', ['acme'], 'acme'],
  ['tenant', ['acme'], 'acme'],
  ['subtree', ['acme', 'acme-east'], Any(['acme', 'acme-east'])],
  ['platform', null, undefined],
])('filters a query that names no tenant by the whole %s reach', (level, tenantIds, filter) => {
  expect(tenantsInReach(CALLERS[level])).toEqual(tenantIds);
  expect(inReach(CALLERS[level])).toEqual(filter);
});

it('matches no row, rather than every row, for a caller with no tenant or no app', () => {
  expect(inReach({ ...CALLERS.tenant, tenantIds: [] })).toEqual(Any([]));
  expect(confiningAppId({ ...CALLERS.app, appId: null })).toBe('');
});

it.each<[ReachLevel, ReachLevel]>([
  ['tenant', 'app'],
  ['subtree', 'tenant'],
  ['platform', 'subtree'],
])('ranks the %s reach above the %s reach', (wider, narrower) => {
  expect(widerReach(wider, narrower)).toBe(wider);
  expect(widerReach(narrower, wider)).toBe(wider);
});
