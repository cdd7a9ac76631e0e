import { useCaller } from '@/session/caller';
import { useTenantScope } from '@/session/tenant-scope';
import { api } from './client';
import type { ApiKey, App, Carrier, Tenant, User } from './types';

/** The newest hundred of each, for putting names to ids and for short pickers. */
export const DIRECTORY_SIZE = 100;
const limit = DIRECTORY_SIZE;
const staleTime = 60_000;

/** Nothing, for a caller who has only their own tenant. */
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

export function useApps(named?: string): App[] | undefined {
  const scope = useTenantScope();
  const query = { limit, tenantId: named ?? scope };
  return api.useQuery('get', '/v1/apps', { params: { query } }, { staleTime }).data?.apps;
}

export function useCarriers(named?: string): Carrier[] | undefined {
  const scope = useTenantScope();
  const query = { limit, tenantId: named ?? scope };
  return api.useQuery('get', '/v1/carriers', { params: { query } }, { staleTime }).data?.carriers;
}
