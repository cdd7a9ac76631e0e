import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, Not, Repository } from 'typeorm';
import { confiningAppId, inReach, makerOf, presentMaker, type Principal } from '#access';
import { during, readPage, type Tx } from '#platform';
import { AUDIT_ID, AuditEntry } from './audit-entry.entity.js';
import type { AuditEntryDto, AuditListDto, AuditQueryDto } from './audit.dto.js';

/** Who made a change: a `Principal`, or a user who has none yet, as when signing in. */
export type AuditActor = Pick<Principal, 'keyId' | 'userId' | 'tenantId' | 'isAdmin' | 'ip'>;

/** What an audit entry says about the change itself. */
export interface AuditedChange {
  /** The subject and the verb, such as `key.rotate`. */
  readonly action: `${string}.${string}`;
  readonly targetId: string;
  /** The tenant whose log shows the entry. Pass null for a change that only admins may see. */
  readonly tenantId: string | null;
  readonly appId?: string | null;
  /** Facts to show with the entry. They must never include a secret or a message's body. */
  readonly details?: object;
}

/** Writes the audit log, and lists the entries in a caller's reach. */
@Injectable()
export class AuditService {
  constructor(@InjectRepository(AuditEntry) private readonly entries: Repository<AuditEntry>) {}

  /** Writes an entry in the transaction of the change itself, so that neither is stored without the other. */
  async record(
    tx: Tx,
    actor: AuditActor,
    { appId = null, details = {}, ...change }: AuditedChange,
  ): Promise<void> {
    const maker = makerOf(actor);
    await tx.insert(AuditEntry, {
      ...change,
      id: AUDIT_ID.create(),
      appId,
      details,
      actorKeyId: maker.keyId,
      actorUserId: maker.userId,
      actorTenantId: maker.tenantId,
      ip: actor.ip,
    });
  }

  async list(caller: Principal, query: AuditQueryDto): Promise<AuditListDto> {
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
    const { rows, ...page } = await readPage(this.entries, where, query);
    return { entries: rows.map((entry) => presentAuditEntry(caller, entry)), ...page };
  }
}

/** Filters a tenant column by the caller's reach. Null in such a column marks what only an admin may see. */
function visibleTenants(caller: Principal, requestedTenantId?: string): ReturnType<typeof inReach> {
  return inReach(caller, requestedTenantId) ?? (caller.isAdmin ? undefined : Not(IsNull()));
}

/** Shows an entry to the caller. The address is hidden along with the ids of an actor beyond the caller's reach. */
function presentAuditEntry(caller: Principal, entry: AuditEntry): AuditEntryDto {
  const { id, action, targetId, tenantId, details, createdAt, actorKeyId, actorUserId, actorTenantId, ip } =
    entry;
  const change = { auditId: id, action, targetId, tenantId, details, createdAt };
  const actor = presentMaker(caller, { keyId: actorKeyId, userId: actorUserId, tenantId: actorTenantId });
  return { ...change, ...actor, ip: (actor.keyId ?? actor.userId) ? ip : null };
}
