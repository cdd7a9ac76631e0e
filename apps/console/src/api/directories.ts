/**
 * Hooks for "directories": cached lists of the newest tenants, users, keys, apps and carriers. Screens use
 * them to show a name in place of an id, and to fill short pickers. Each returns undefined while it loads, or
 * if the user may not read that list.
 */
import { useCaller } from '@/session/caller';
import { useTenantScope } from '@/session/tenant-scope';
import { api } from './client';
import type { ApiKey, App, Carrier, Tenant, User } from './types';

/** A directory holds at most this many rows, so an older row may be missing from it. */
export const DIRECTORY_SIZE = 100;
const limit = DIRECTORY_SIZE;
const staleTime = 60_000;

/** Returns undefined for a user who cannot manage tenants, and so sees only their own. */
export function useTenants(): Tenant[] | undefined {
  const enabled = useCaller().can('tenant:manage');
  return api.useQuery('get', '/v1/tenants', { params: { query: { limit } } }, { enabled, staleTime }).data
    ?.tenants;
}

export function useUsers(tenantId?: string): User[] | undefined {
  const enabled = useCaller().can('users:read');
  const query = { limit, tenantId };
  return api.useQuery('get', '/v1/users', { params: { query } }, { enabled, staleTime }).data?.users;
}

export function useKeys(): ApiKey[] | undefined {
  const enabled = useCaller().can('keys:read');
  const query = { limit, includeRevoked: true };
  return api.useQuery('get', '/v1/api-keys', { params: { query } }, { enabled, staleTime }).data?.apiKeys;
}

/** Lists the apps of `tenantId`, or else of the tenant chosen in the switcher, or else of all tenants. */
export function useApps(tenantId?: string): App[] | undefined {
  const scope = useTenantScope();
  const query = { limit, tenantId: tenantId ?? scope };
  return api.useQuery('get', '/v1/apps', { params: { query } }, { staleTime }).data?.apps;
}

/** Lists the carriers of `tenantId`, or else of the tenant chosen in the switcher, or else of all tenants. */
export function useCarriers(tenantId?: string): Carrier[] | undefined {
  const scope = useTenantScope();
  const query = { limit, tenantId: tenantId ?? scope };
  return api.useQuery('get', '/v1/carriers', { params: { query } }, { staleTime }).data?.carriers;
}
