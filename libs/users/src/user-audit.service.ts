import { Injectable } from '@nestjs/common';
import { type AuditActor, AuditService, type AuditedChange } from '#audit';
import type { Tx } from '#platform';
import { User } from './user.entity.js';

/** Writes the audit entries whose target is a user. They appear in the log of that user's tenant. */
@Injectable()
export class UserAuditService {
  constructor(private readonly audit: AuditService) {}

  record(
    tx: Tx,
    actor: AuditActor,
    user: User,
    action: AuditedChange['action'],
    details?: object,
  ): Promise<void> {
    return this.audit.record(tx, actor, { action, targetId: user.id, tenantId: user.tenantId, details });
  }
}
