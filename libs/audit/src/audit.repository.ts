import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, Not, Repository } from 'typeorm';
import { confiningAppId, inReach, type Principal } from '#access';
import { during, PageDto, readPage, type Tx } from '#platform';
import { AuditEntry } from './audit-entry.entity.js';
import { AuditQueryDto } from './audit.dto.js';

/** Reads and writes the audit log's entries, which are only ever added. An erasure takes numbers out of their details. */
@Injectable()
export class AuditRepository {
  constructor(@InjectRepository(AuditEntry) private readonly entries: Repository<AuditEntry>) {}

  async insert(tx: Tx, entry: Omit<AuditEntry, 'createdAt'>): Promise<void> {
    await tx.insert(AuditEntry, entry);
  }

  findPageInReach(caller: Principal, query: AuditQueryDto): Promise<PageDto & { rows: AuditEntry[] }> {
    const filtersByActor = (query.keyId ?? query.userId) !== undefined;
    const where = {
      tenantId: visibleTenants(caller, query.tenantId),
      appId: confiningAppId(caller),
      action: query.action,
      targetId: query.targetId,
      actorKeyId: query.keyId,
      actorUserId: query.userId,
      // An actor beyond the caller's reach is not named in an entry, so filtering by its id must not reveal it either.
      actorTenantId: filtersByActor ? visibleTenants(caller) : undefined,
      createdAt: during(query.startDate, query.endDate),
    };
    return readPage(this.entries, where, query);
  }
}

/** Filters a tenant column by the caller's reach. Null in such a column marks what only an admin may see. */
function visibleTenants(caller: Principal, requestedTenantId?: string): ReturnType<typeof inReach> {
  return inReach(caller, requestedTenantId) ?? (caller.isAdmin ? undefined : Not(IsNull()));
}
