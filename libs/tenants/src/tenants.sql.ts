/**
 * SQL expressions over a row of `tenants` that the surrounding query calls `tenant`. The look-ups of keys and logins
 * embed them, so that authenticating a request needs no second query. `working` and `payerId` are the fields of
 * `EffectiveTenantStatus`, and `subtree` is the ids of the tenant and of all its sub-tenants.
 */
export const TENANT_STATUS_SQL = {
  working: `NOT EXISTS (SELECT FROM tenants above WHERE above.id = ANY (tenant.path) AND above.status <> 'active')`,
  payerId: `(SELECT above.id FROM tenants above WHERE above.id = ANY (tenant.path) AND above.prepaid
    ORDER BY cardinality(above.path) DESC LIMIT 1)`,
  subtree: `ARRAY(SELECT below.id FROM tenants below WHERE below.path @> ARRAY[tenant.id])`,
} as const;
