import { Injectable } from '@nestjs/common';
import { LastAdminPolicy, type Principal, reachesTenant } from '#access';
import { AuditService } from '#audit';
import {
  DatabaseService,
  ForbiddenError,
  givenFields,
  InvalidInputError,
  NotFoundError,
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
import { TenantsRepository } from './tenants.repository.js';

const MAX_LEVELS = 5;

/** Creates, lists and changes the tenants in a caller's reach. */
@Injectable()
export class TenantsService {
  constructor(
    private readonly tenantsRepository: TenantsRepository,
    private readonly database: DatabaseService,
    private readonly audit: AuditService,
    private readonly lastAdminPolicy: LastAdminPolicy,
  ) {}

  /**
   * Returns the tenant that a request is about: the one that it names, or else the caller's own. A tenant outside the
   * caller's reach gets the same 404 as one that does not exist.
   */
  async findInReach(caller: Principal, requestedId?: string, tx?: Tx): Promise<Tenant> {
    const id = requestedId ?? caller.tenantId;
    if (id === null) throw new InvalidInputError('tenantId is required', 'tenantId');
    const tenant = reachesTenant(caller, id) ? await this.tenantsRepository.findById(id, tx) : null;
    if (!tenant) throw new NotFoundError('Tenant');
    return tenant;
  }

  async get(caller: Principal, tenantId: string): Promise<TenantDto> {
    return presentTenant(caller, await this.findInReach(caller, tenantId));
  }

  async list(caller: Principal, query: TenantQueryDto): Promise<TenantListDto> {
    const { rows, ...page } = await this.tenantsRepository.findPageInReach(caller, query);
    return { tenants: rows.map((tenant) => presentTenant(caller, tenant)), ...page };
  }

  /** Creates a tenant, as part of the transaction `outer` if one is given. */
  create(caller: Principal, { name, parentId = null }: CreateTenantDto, outer?: Tx): Promise<TenantDto> {
    if (parentId === null && !caller.isAdmin) {
      throw new ForbiddenError('admin_required', 'Only an admin creates a top-level tenant: give a parentId');
    }
    return this.database.transaction(async (tx) => {
      const ancestors = parentId === null ? [] : (await this.findInReach(caller, parentId, tx)).path;
      if (ancestors.length >= MAX_LEVELS) {
        throw new InvalidInputError(`Tenants nest ${MAX_LEVELS} levels at most`, 'parentId');
      }
      const id = TENANT_ID.create();
      const path = [...ancestors, id];
      const tenant = await this.tenantsRepository.insert(tx, { id, name, parentId, path, status: 'active' });
      await this.audit.record(tx, caller, {
        action: 'tenant.create',
        targetId: id,
        tenantId: id,
        details: { name },
      });
      return presentTenant(caller, tenant);
    }, outer);
  }

  /** Switches billing on or off for a tenant in the caller's reach. The billing lib audits the change. */
  async setPrepaid(tx: Tx, caller: Principal, id: string, prepaid: boolean): Promise<void> {
    await this.findInReach(caller, id, tx);
    await this.tenantsRepository.update(tx, id, { prepaid });
  }

  update(caller: Principal, id: string, fields: UpdateTenantDto): Promise<ChangedTenantDto> {
    return this.database.transaction(async (tx) => {
      const { status } = await this.findInReach(caller, id, tx);
      const changes = givenFields(fields);
      if (!caller.isAdmin && id === caller.tenantId) {
        if ((changes.status ?? status) !== status) {
          throw new ForbiddenError('admin_required', 'Only an admin changes the status of your own tenant');
        }
        // The status is unchanged, but writing it back could undo a suspension that commits in the meantime.
        delete changes.status;
      }
      await this.lastAdminPolicy.protect(tx, () => this.tenantsRepository.update(tx, id, changes));
      await this.audit.record(tx, caller, {
        action: 'tenant.update',
        targetId: id,
        tenantId: id,
        details: changes,
      });
      return { ok: true, ...presentTenant(caller, await this.findInReach(caller, id, tx)) };
    });
  }
}

/** Shows a tenant to the caller, without the ids of ancestors beyond the caller's reach. */
function presentTenant(caller: Principal, { id, path, parentId, ...fields }: Tenant): TenantDto {
  return { tenantId: id, ...fields, parentId: reachesTenant(caller, parentId) ? parentId : null };
}
