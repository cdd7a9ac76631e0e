import { Injectable } from '@nestjs/common';
import { Batcher, type Tx } from '#platform';
import { type EffectiveTenantStatus, TenantsRepository } from './tenants.repository.js';

/**
 * Tells other libs whether a tenant may send and who pays for it, both of which depend on its ancestors. It is asked
 * about every message that is sent, so concurrent calls share one query. Nothing is cached, so a suspension holds at
 * once. It takes no caller and checks no reach.
 */
@Injectable()
export class TenantStatusReader {
  private readonly batcher = new Batcher((tenantIds: string[]) => this.readBatch(tenantIds), {
    sharesResults: true,
  });

  constructor(private readonly tenantsRepository: TenantsRepository) {}

  /** Returns the tenant's effective status. A tenant that does not exist is reported as not working. */
  read(tenantId: string): Promise<EffectiveTenantStatus> {
    return this.batcher.add(tenantId);
  }

  /** Returns the id of the top-level tenant above this one, or its own id if it is at the top. */
  async findRootId(tenantId: string, tx?: Tx): Promise<string> {
    return (await this.tenantsRepository.findById(tenantId, tx))?.path[0] ?? tenantId;
  }

  private async readBatch(tenantIds: string[]): Promise<EffectiveTenantStatus[]> {
    const rows = await this.tenantsRepository.findEffectiveStatuses([...new Set(tenantIds)]);
    const found = new Map(rows.map((row) => [row.id, row]));
    return tenantIds.map((id) => found.get(id) ?? { working: false, payerId: null });
  }
}
