import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { ILike, Repository } from 'typeorm';
import { inReach, LastAdminPolicy, type Principal, reachesTenant } from '#access';
import { AuditService } from '#audit';
import {
  DatabaseService,
  ForbiddenError,
  givenFields,
  InvalidInputError,
  NotFoundError,
  readPage,
  type Tx,
} from '#platform';
import { Tenant, TENANT_ID } from './tenant.entity.js';
import type {
  ChangedTenantDto,
  CreateTenantDto,
  TenantDto,
  TenantListDto,
  TenantQueryDto,
  UpdateTenantDto,
} from './tenants.dto.js';

const MAX_LEVELS = 5;

@Injectable()
export class TenantsService {
  constructor(
    @InjectRepository(Tenant) private readonly tenants: Repository<Tenant>,
    private readonly database: DatabaseService,
    private readonly audit: AuditService,
    private readonly lastAdminPolicy: LastAdminPolicy,
  ) {}

  /** The tenant that a request is about: the one that it names, or else the caller's own. */
  async find(caller: Principal, named?: string, tx = this.database.manager): Promise<Tenant> {
    const id = named ?? caller.tenantId;
    if (id === null) throw new InvalidInputError('tenantId is required', 'tenantId');
    const tenant = reachesTenant(caller, id) ? await tx.findOneBy(Tenant, { id }) : null;
    if (!tenant) throw new NotFoundError('Tenant');
    return tenant;
  }

  async get(caller: Principal, tenantId: string): Promise<TenantDto> {
    return presentTenant(caller, await this.find(caller, tenantId));
  }

  async list(caller: Principal, query: TenantQueryDto): Promise<TenantListDto> {
    const where = {
      id: inReach(caller),
      status: query.status,
      parentId: query.parentId && inReach(caller, query.parentId),
      name: query.search && ILike(`%${query.search.replace(/[\\%_]/g, '\\$&')}%`),
    };
    const { rows, ...page } = await readPage(this.tenants, where, query);
    return { tenants: rows.map((tenant) => presentTenant(caller, tenant)), ...page };
  }

  create(caller: Principal, { name, parentId = null }: CreateTenantDto, outer?: Tx): Promise<TenantDto> {
    if (parentId === null && !caller.isAdmin) {
      throw new ForbiddenError('admin_required', 'Only an admin creates a top-level tenant: give a parentId');
    }
    return this.database.transaction(async (tx) => {
      const above = parentId === null ? [] : (await this.find(caller, parentId, tx)).path;
      if (above.length >= MAX_LEVELS)
        throw new InvalidInputError(`Tenants nest ${MAX_LEVELS} levels at most`, 'parentId');
      const id = TENANT_ID.create();
      const tenant = tx.create(Tenant, { id, name, parentId, path: [...above, id], status: 'active' });
      await tx.insert(Tenant, tenant);
      await this.audit.record(tx, caller, {
        action: 'tenant.create',
        targetId: id,
        tenantId: id,
        details: { name },
      });
      return presentTenant(caller, tenant);
    }, outer);
  }

  update(caller: Principal, id: string, fields: UpdateTenantDto): Promise<ChangedTenantDto> {
    return this.database.transaction(async (tx) => {
      const { status } = await this.find(caller, id, tx);
      const changes = givenFields(fields);
      if (!caller.isAdmin && id === caller.tenantId) {
        if ((changes.status ?? status) !== status) {
          throw new ForbiddenError('admin_required', 'Only an admin changes the status of your own tenant');
        }
        // Writing it back could undo a suspension that commits meanwhile.
        delete changes.status;
      }
      await this.lastAdminPolicy.protect(tx, () =>
        tx.update(Tenant, { id }, { ...changes, updatedAt: new Date() }),
      );
      await this.audit.record(tx, caller, {
        action: 'tenant.update',
        targetId: id,
        tenantId: id,
        details: changes,
      });
      return { ok: true, ...presentTenant(caller, await this.find(caller, id, tx)) };
    });
  }
}

function presentTenant(caller: Principal, { id, path, parentId, ...fields }: Tenant): TenantDto {
  return { tenantId: id, ...fields, parentId: reachesTenant(caller, parentId) ? parentId : null };
}
