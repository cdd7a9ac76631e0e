import { Injectable } from '@nestjs/common';
import { makerOf, presentMaker, type Principal } from '#access';
import type { Tx } from '#platform';
import { AUDIT_ID, AuditEntry } from './audit-entry.entity.js';
import type { AuditEntryDto, AuditListDto, AuditQueryDto } from './audit.dto.js';
import { AuditRepository } from './audit.repository.js';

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
  constructor(private readonly entries: AuditRepository) {}

  /** Writes an entry in the transaction of the change itself, so that neither is stored without the other. */
  async record(
    tx: Tx,
    actor: AuditActor,
    { appId = null, details = {}, ...change }: AuditedChange,
  ): Promise<void> {
    const maker = makerOf(actor);
    await this.entries.insert(tx, {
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
    const { rows, ...page } = await this.entries.findPageInReach(caller, query);
    return { entries: rows.map((entry) => presentAuditEntry(caller, entry)), ...page };
  }
}

/** Shows an entry to the caller. The address is hidden along with the ids of an actor beyond the caller's reach. */
function presentAuditEntry(caller: Principal, entry: AuditEntry): AuditEntryDto {
  const { id, action, targetId, tenantId, details, createdAt, actorKeyId, actorUserId, actorTenantId, ip } =
    entry;
  const change = { auditId: id, action, targetId, tenantId, details, createdAt };
  const actor = presentMaker(caller, { keyId: actorKeyId, userId: actorUserId, tenantId: actorTenantId });
  return { ...change, ...actor, ip: (actor.keyId ?? actor.userId) ? ip : null };
}
