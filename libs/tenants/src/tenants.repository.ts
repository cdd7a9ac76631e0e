import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { ILike, Repository } from 'typeorm';
import { inReach, type Principal } from '#access';
import { DatabaseService, PageDto, readPage, type Tx } from '#platform';
import { Tenant } from './tenant.entity.js';
import { TenantQueryDto } from './tenants.dto.js';
import { TENANT_STATUS_SQL } from './tenants.sql.js';

/** What follows for a tenant from its own row and from those of its ancestors. */
export interface EffectiveTenantStatus {
  /** True while the tenant and all its ancestors are active. */
  readonly working: boolean;
  /** The *payer*, whose balance the tenant's messages are charged to: the nearest prepaid tenant at or above it. */
  readonly payerId: string | null;
}

/** The ids go through a subquery, or PostgreSQL would plan the statement again for each call. */
const FIND_EFFECTIVE_STATUSES = {
  name: 'tenant-statuses',
  text: `SELECT tenant.id, ${TENANT_STATUS_SQL.working} AS working, ${TENANT_STATUS_SQL.payerId} AS "payerId"
    FROM tenants tenant WHERE tenant.id = ANY ((SELECT $1::text[])::text[])`,
};

@Injectable()
export class TenantsRepository {
  constructor(
    @InjectRepository(Tenant) private readonly tenants: Repository<Tenant>,
    private readonly database: DatabaseService,
  ) {}

  findById(id: string, tx = this.database.manager): Promise<Tenant | null> {
    return tx.findOneBy(Tenant, { id });
  }

  findPageInReach(caller: Principal, query: TenantQueryDto): Promise<PageDto & { rows: Tenant[] }> {
    const where = {
      id: inReach(caller),
      status: query.status,
      parentId: query.parentId && inReach(caller, query.parentId),
      name: query.search && ILike(`%${query.search.replace(/[\\%_]/g, '\\$&')}%`),
    };
    return readPage(this.tenants, where, query);
  }

  /** Returns one row for each of the tenants that exists, in no particular order. */
  findEffectiveStatuses(ids: string[]): Promise<(EffectiveTenantStatus & { id: string })[]> {
    return this.database.query(FIND_EFFECTIVE_STATUSES, [ids]);
  }

  /** Returns the new tenant, with the defaults that the database filled in. */
  async insert(
    tx: Tx,
    fields: Pick<Tenant, 'id' | 'name' | 'parentId' | 'path' | 'status'>,
  ): Promise<Tenant> {
    const tenant = tx.create(Tenant, { ...fields, redactAfterSeconds: null });
    await tx.insert(Tenant, tenant);
    return tenant;
  }

  async update(
    tx: Tx,
    id: string,
    changes: Partial<Pick<Tenant, 'name' | 'status' | 'prepaid' | 'redactAfterSeconds'>>,
  ): Promise<void> {
    await tx.update(Tenant, { id }, { ...changes, updatedAt: new Date() });
  }
}
