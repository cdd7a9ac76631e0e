import type { Tenant } from '@/api/types';

export type TreeRow = Tenant & { depth: number };

/**
 * Orders tenants so that each is followed by its sub-tenants, with siblings sorted by name. A tenant whose
 * parent is not in the list is treated as a root.
 */
export function sortAsTree(tenants: Tenant[]): TreeRow[] {
  const present = new Set(tenants.map(({ tenantId }) => tenantId));
  const children = new Map<string | null, Tenant[]>();
  for (const tenant of tenants.toSorted((one, other) => one.name.localeCompare(other.name))) {
    const parent = tenant.parentId !== null && present.has(tenant.parentId) ? tenant.parentId : null;
    children.set(parent, [...(children.get(parent) ?? []), tenant]);
  }
  const listDescendants = (parent: string | null, depth: number): TreeRow[] =>
    (children.get(parent) ?? []).flatMap((tenant) => [
      { ...tenant, depth },
      ...listDescendants(tenant.tenantId, depth + 1),
    ]);
  return listDescendants(null, 0);
}
