import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, Not, Repository } from 'typeorm';
import { confiningApp, inReach, makerOf, presentMaker, type Principal } from '#access';
import { during, readPage, type Tx } from '#platform';
import { AUDIT_ID, AuditEntry } from './audit-entry.entity.js';
import type { AuditEntryDto, AuditListDto, AuditQueryDto } from './audit.dto.js';

/** A `Principal`, or a user who has none yet, as when logging in. */
export type AuditActor = Pick<Principal, 'keyId' | 'userId' | 'tenantId' | 'isAdmin' | 'ip'>;

export interface Change {
  /** The thing and the verb, such as `key.rotate`. */
  readonly action: `${string}.${string}`;
  readonly targetId: string;
  /** Whose log shows it. Null for what only admins may see. */
  readonly tenantId: string | null;
  readonly appId?: string | null;
  /** Never a secret or a message's text. */
  readonly details?: object;
}

@Injectable()
export class AuditService {
  constructor(@InjectRepository(AuditEntry) private readonly entries: Repository<AuditEntry>) {}

  /** Takes the change's own transaction, so that neither is stored without the other. */
  async record(tx: Tx, actor: AuditActor, { appId = null, details = {}, ...change }: Change): Promise<void> {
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
    const byActor = query.keyId ?? query.userId;
    const ofTenants = (named?: string): ReturnType<typeof inReach> =>
      inReach(caller, named) ?? (caller.isAdmin ? undefined : Not(IsNull()));
    const where = {
      tenantId: ofTenants(query.tenantId),
      appId: confiningApp(caller),
      action: query.action,
      targetId: query.targetId,
      actorKeyId: query.keyId,
      actorUserId: query.userId,
      actorTenantId: byActor === undefined ? undefined : ofTenants(),
      createdAt: during(query.startDate, query.endDate),
    };
    const { rows, ...page } = await readPage(this.entries, where, query);
    return { entries: rows.map((entry) => presentAuditEntry(caller, entry)), ...page };
  }
}

function presentAuditEntry(caller: Principal, entry: AuditEntry): AuditEntryDto {
  const { id, action, targetId, tenantId, details, createdAt, actorKeyId, actorUserId, actorTenantId, ip } =
    entry;
  const change = { auditId: id, action, targetId, tenantId, details, createdAt };
  const actor = presentMaker(caller, { keyId: actorKeyId, userId: actorUserId, tenantId: actorTenantId });
  return { ...change, ...actor, ip: (actor.keyId ?? actor.userId) ? ip : null };
}
