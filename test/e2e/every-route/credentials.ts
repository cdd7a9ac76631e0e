/** Every kind of credential, with how to issue one and what it should be allowed to do. */
import { type Gateway, HIGH_RATE_LIMIT, type TestTenant } from '../../harness/index.js';
import type { Route } from '../../harness/openapi-validator.js';
import { PASSWORD, personalKey, signIn } from '../../harness/people.js';
import { enrol } from '../people/authenticator.js';
import { ALL_SCOPES, APP_SCOPES } from './scopes.js';

type Role = Parameters<typeof signIn>[1]['role'];
type Issue = (gateway: Gateway, tenant: TestTenant) => Promise<string | undefined>;

/** What docs/credentials.md says that a credential may do. One with no `scopes` is not accepted at all. */
interface Credential {
  issue: Issue;
  scopes?: string[];
  admin?: true;
  login?: true;
  hasUser?: true;
}

const reading = (scopes: string[]) => scopes.filter((scope) => scope.endsWith(':read'));
const personal = (scopes: string[]) => scopes.filter((scope) => !/^(keys|users):/.test(scope));

const user = (gateway: Gateway, { tenantId }: TestTenant, role: Role) =>
  signIn(gateway, role === 'operator' ? { role } : { role, tenantId });

function login(role: Role): Issue {
  return async (gateway, tenant) => (await user(gateway, tenant, role)).token;
}

function skKey(role: Role): Issue {
  return async (gateway, tenant) => {
    const { id, secret } = await personalKey(gateway, await user(gateway, tenant, role));
    await gateway.query('UPDATE api_keys SET rate_limit = $1 WHERE id = $2', [HIGH_RATE_LIMIT, id]);
    return secret;
  };
}

function appKey(scopes: string[], impersonated?: Role): Issue {
  return async (gateway, tenant) => {
    const { keyId, apiKey } = await gateway.admin.createKey({ appId: tenant.appId, scopes });
    if (!impersonated) return apiKey;
    const { userId } = await user(gateway, tenant, impersonated);
    await gateway.admin.put(`/v1/api-keys/${keyId}/impersonated-user`, { userId }).expect(200);
    return apiKey;
  };
}

const halfLogin: Issue = async (gateway, tenant) => {
  const owner = await user(gateway, tenant, 'owner');
  await enrol(owner);
  const { body } = await gateway.as().post('/api/auth/login', { email: owner.email, password: PASSWORD });
  expect(body.data.verificationToken).toBeDefined();
  return body.data.verificationToken;
};

export const CREDENTIALS: Record<string, Credential> = {
  'no credential': { issue: async () => undefined },
  'the token from the first half of a login': { issue: halfLogin },
  'a refresh token': {
    issue: async (gateway, tenant) => (await user(gateway, tenant, 'owner')).refreshToken,
  },
  "an app's primary key": { issue: async (_, { apiKey }) => apiKey, scopes: APP_SCOPES },
  'a key that only sends': { issue: appKey(['sms:send']), scopes: ['sms:send'] },
  'a key with tenant:manage': { issue: appKey(['tenant:manage']), scopes: ['tenant:manage'] },
  'a key that impersonates a viewer': {
    issue: appKey(['sms:send'], 'viewer'),
    scopes: ['sms:send', ...reading(APP_SCOPES)],
    hasUser: true,
  },
  'a key that impersonates an owner': {
    issue: appKey(['sms:send'], 'owner'),
    scopes: ALL_SCOPES,
    hasUser: true,
  },
  'an admin key': { issue: async ({ adminKey }) => adminKey, scopes: ALL_SCOPES, admin: true },
  'an admin key with one scope': {
    issue: async ({ admin }) => (await admin.createKey({ scopes: ['keys:read'] })).apiKey,
    scopes: ['keys:read'],
    admin: true,
  },
  'an operator': { issue: login('operator'), scopes: ALL_SCOPES, admin: true, login: true },
  'an owner': { issue: login('owner'), scopes: ALL_SCOPES, login: true },
  'a developer': { issue: login('developer'), scopes: APP_SCOPES, login: true },
  'a viewer': { issue: login('viewer'), scopes: reading(APP_SCOPES), login: true },
  "an operator's sk_ key": { issue: skKey('operator'), scopes: personal(reading(ALL_SCOPES)), hasUser: true },
  "an owner's sk_ key": { issue: skKey('owner'), scopes: personal(ALL_SCOPES), hasUser: true },
  "a developer's sk_ key": { issue: skKey('developer'), scopes: personal(APP_SCOPES), hasUser: true },
  "a viewer's sk_ key": { issue: skKey('viewer'), scopes: personal(reading(APP_SCOPES)), hasUser: true },
};

/** Returns what the route's guard should answer to the credential. */
export function expectedGuardAnswer(
  { scopes, admin, login, hasUser = login }: Credential,
  { path, operation }: Route,
) {
  const rule = operation['x-access'];
  if (!scopes) return 401;
  if (path === '/api/users/profile' && !hasUser) return 403;
  const isRefused =
    (rule.login && !login) ||
    (rule.role === 'admin' && !admin) ||
    (rule.adminOr && !admin && !scopes.includes(rule.adminOr.scope)) ||
    rule.scopes?.some((scope: string) => !scopes.includes(scope));
  return isRefused ? 403 : 'let in';
}
