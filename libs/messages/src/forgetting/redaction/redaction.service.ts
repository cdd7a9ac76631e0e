import { Injectable } from '@nestjs/common';
import { confiningAppId, type Principal, reachesTenant } from '#access';
import { AuditService } from '#audit';
import { ConflictError, DatabaseService, NotFoundError, type Tx } from '#platform';
import { MessageBlanker } from '../message-blanker.js';
import { MessageContentsRepository, type MessageOutline } from '../message-contents.repository.js';
import type { RedactedDto } from './redaction.dto.js';

export const STILL_WAITING = 'The message still waits to be sent. Cancel it, or redact it once it has left';

/** Redacts or deletes one message on request. */
@Injectable()
export class RedactionService {
  constructor(
    private readonly database: DatabaseService,
    private readonly contents: MessageContentsRepository,
    private readonly blanker: MessageBlanker,
    private readonly audit: AuditService,
  ) {}

  redact(caller: Principal, id: string): Promise<RedactedDto> {
    return this.database.transaction(async (tx) => {
      const message = await this.findFinished(tx, caller, id);

      const { tenantId, appId, status } = message;
      if ((await this.blanker.redact(tx, [message])) > 0) {
        await this.audit.record(tx, caller, { action: 'message.redact', targetId: id, tenantId, appId });
      }
      return { messageId: id, status, body: '', redacted: true };
    });
  }

  /** Blanks the message's copies, and removes its row as retention would. Totals and the ledger remain. */
  delete(caller: Principal, id: string): Promise<void> {
    return this.database.transaction(async (tx) => {
      const message = await this.findFinished(tx, caller, id);
      await this.blanker.redact(tx, [message]);
      if (!(await this.contents.delete(tx, message))) throw new NotFoundError('Message');
      const { tenantId, appId } = message;
      await this.audit.record(tx, caller, { action: 'message.delete', targetId: id, tenantId, appId });
    });
  }

  private async findFinished(tx: Tx, caller: Principal, id: string): Promise<MessageOutline> {
    const message = await this.contents.findOutline(tx, id);
    if (!message || !mayChange(caller, message)) throw new NotFoundError('Message');
    if (!message.finishedAt) throw new ConflictError('not_finished', STILL_WAITING);
    return message;
  }
}

/** A caller that is confined to one app may redact that app's messages, and, if it may read them, inbound ones, which belong to every app. */
function mayChange(caller: Principal, { tenantId, appId, direction }: MessageOutline): boolean {
  const ownAppId = confiningAppId(caller);
  return (
    reachesTenant(caller, tenantId) &&
    (ownAppId === undefined ||
      ownAppId === appId ||
      (direction === 'inbound' && caller.scopes.includes('sms:read')))
  );
}
