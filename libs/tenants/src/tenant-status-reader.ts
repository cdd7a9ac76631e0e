import { Injectable } from '@nestjs/common';
import { Batcher, DatabaseService } from '#platform';
import { Tenant } from './tenant.entity.js';

/** What follows for a tenant from its ancestors. */
export interface EffectiveTenantStatus {
  /** It and all its ancestors are active. */
  readonly working: boolean;
  /** The nearest prepaid tenant at or above it. */
  readonly payerId: string | null;
}

/** SQL over a row of `tenants` named `tenant`, so that a credential's look-up needs no second query. */
export const TENANT_STATUS_SQL = {
  working: `NOT EXISTS (SELECT FROM tenants above WHERE above.id = ANY (tenant.path) AND above.status <> 'active')`,
  payerId: `(SELECT above.id FROM tenants above WHERE above.id = ANY (tenant.path) AND above.prepaid
    ORDER BY cardinality(above.path) DESC LIMIT 1)`,
  subtree: `ARRAY(SELECT below.id FROM tenants below WHERE below.path @> ARRAY[tenant.id])`,
} as const;

const FIND = {
  name: 'tenant-standings',
  text: `SELECT tenant.id, ${TENANT_STATUS_SQL.working} AS working, ${TENANT_STATUS_SQL.payerId} AS "payerId"
    FROM tenants tenant WHERE tenant.id = ANY ($1)`,
};

@Injectable()
export class TenantStatusReader {
  private readonly batcher = new Batcher((tenantIds: string[]) => this.findAll(tenantIds));

  constructor(private readonly database: DatabaseService) {}

  /** A tenant that does not exist is not working. */
  of(tenantId: string): Promise<EffectiveTenantStatus> {
    return this.batcher.add(tenantId);
  }

  /** The top-level tenant that it is, or is below. */
  async rootOf(tenantId: string, tx = this.database.manager): Promise<string> {
    return (await tx.findOneBy(Tenant, { id: tenantId }))?.path[0] ?? tenantId;
  }

  private async findAll(tenantIds: string[]): Promise<EffectiveTenantStatus[]> {
    const rows = await this.database.query<EffectiveTenantStatus & { id: string }>(FIND, [
      [...new Set(tenantIds)],
    ]);
    const found = new Map(rows.map((row) => [row.id, row]));
    return tenantIds.map((id) => found.get(id) ?? { working: false, payerId: null });
  }
}
