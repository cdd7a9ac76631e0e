import { Injectable } from '@nestjs/common';
import { type Principal, tenantsInReach } from '#access';
import { AuditService } from '#audit';
import { ConflictError, DatabaseService, InvalidInputError, NotFoundError, VaultService } from '#platform';
import { type TenantPageQueryDto, TenantsService } from '#tenants';
import { ErasurePlan } from './erasure-plan.js';
import { type Erasure, ERASURE_ID } from './erasure.entity.js';
import type { CreateErasureDto, ErasureDto, ErasureListDto } from './erasures.dto.js';
import { ErasuresRepository } from './erasures.repository.js';

export const NOTHING_NAMED =
  'Give a phoneNumber to erase a person, or only a tenantId to erase an inactive tenant';
export const TENANT_NOT_INACTIVE =
  'Only an inactive tenant can be erased. Deactivate it first, or give a phoneNumber to erase one person';

/** Accepts erasures and reports on them. `ErasureTask` carries them out, in a worker. */
@Injectable()
export class ErasuresService {
  constructor(
    private readonly database: DatabaseService,
    private readonly erasures: ErasuresRepository,
    private readonly plan: ErasurePlan,
    private readonly tenants: TenantsService,
    private readonly vault: VaultService,
    private readonly audit: AuditService,
  ) {}

  create(caller: Principal, { tenantId: namedId, phoneNumber }: CreateErasureDto): Promise<ErasureDto> {
    if (namedId === undefined && phoneNumber === undefined) throw new InvalidInputError(NOTHING_NAMED);
    const kind = phoneNumber === undefined ? 'tenant' : 'person';
    return this.database.transaction(async (tx) => {
      const named = namedId === undefined ? undefined : await this.tenants.findInReach(caller, namedId, tx);
      if (kind === 'tenant' && named?.status !== 'inactive')
        throw new ConflictError('tenant_not_inactive', TENANT_NOT_INACTIVE);

      const tenantIds = tenantsInReach(caller, namedId);
      const tenantId = tenantIds && (namedId ?? caller.tenantId);
      const erasure = await this.erasures.insert(tx, {
        id: ERASURE_ID.create(),
        kind,
        tenantId,
        tenantIds: tenantIds && [...tenantIds],
        sealedNumber: phoneNumber === undefined ? null : this.vault.encrypt(phoneNumber),
      });
      await this.audit.record(tx, caller, {
        action: 'erasure.create',
        targetId: erasure.id,
        tenantId,
        details: { kind },
      });
      return this.present(erasure);
    });
  }

  async get(caller: Principal, id: string): Promise<ErasureDto> {
    const erasure = await this.erasures.findInReach(caller, id);
    if (!erasure) throw new NotFoundError('Erasure');
    return this.present(erasure);
  }

  async list(caller: Principal, query: TenantPageQueryDto): Promise<ErasureListDto> {
    const { rows, ...page } = await this.erasures.findPageInReach(caller, query);
    return { erasures: rows.map((row) => this.present(row)), ...page };
  }

  private present({ id, kind, tenantId, step, erasedMessages, createdAt, finishedAt }: Erasure): ErasureDto {
    const steps = this.plan.steps.length;
    return {
      erasureId: id,
      status: finishedAt ? 'done' : 'running',
      kind,
      tenantId,
      erasedMessages,
      stepsDone: finishedAt ? steps : this.plan.indexOf(step),
      steps,
      createdAt,
      finishedAt,
    };
  }
}
