import { Injectable } from '@nestjs/common';
import { confiningApp, inReach, type Principal } from '#access';
import { ConflictError, DatabaseService, NotFoundError } from '#platform';
import { Message } from '../message.entity.js';
import type { CanceledDto } from '../messages.dto.js';
import { type AddressedTransition, MessageLifecycleService } from './message-lifecycle.service.js';

const CHUNK_SIZE = 500;

export const TOO_LATE = {
  ended: 'Too late to cancel: the message is already delivered',
  inFlight: 'Too late to cancel: the message is being handed to a carrier',
  mayHaveLeft: 'Too late to cancel: a carrier may already have the message',
};

const CANCELABLE = `
  SELECT id FROM messages WHERE batch_id = $1 AND lane IS NOT NULL AND leased_until IS NULL AND NOT may_have_left`;

const WAITING_BETWEEN = `
  SELECT id FROM messages WHERE lane IS NOT NULL AND tenant_id = $1 AND key_id = $2 AND sender = $3 AND recipient = $4`;

const HOLD = `
  UPDATE messages SET due_at = expires_at
  WHERE id = ANY (ARRAY(${CANCELABLE} AND due_at < now() + interval '5 minutes' FOR NO KEY UPDATE SKIP LOCKED))`;

/** Withdraws texts that no carrier has, or may have. */
@Injectable()
export class MessageCancellationService {
  constructor(
    private readonly database: DatabaseService,
    private readonly lifecycle: MessageLifecycleService,
  ) {}

  cancel(caller: Principal, id: string): Promise<CanceledDto> {
    const where = { id, tenantId: inReach(caller), appId: confiningApp(caller) };
    return this.database.transaction(async (tx) => {
      const message = await tx.findOne(Message, { where, lock: { mode: 'for_no_key_update' } });
      if (!message) throw new NotFoundError('Message');
      const [event] = await this.lifecycle.advance(tx, [cancelStep(message)]);
      if (!event && message.status !== 'canceled') throw new ConflictError('too_late', whyTooLate(message));
      return { messageId: id, status: 'canceled' };
    });
  }

  /** Puts the texts out of the workers' reach at once, then cancels them a chunk at a time, so no lock is held long. */
  async cancelBatch(batchId: string, stop?: AbortSignal): Promise<void> {
    await this.database.query(HOLD, [batchId]);
    const waiting = await this.database.query<{ id: string }>(CANCELABLE, [batchId]);
    await this.cancelInChunks(waiting, stop);
  }

  /** All that the caller's key has waiting from one sender to one recipient. */
  async cancelBetween(
    { tenantId, keyId }: Principal,
    { from, to }: { from: string; to: string },
  ): Promise<void> {
    const waiting = await this.database.query<{ id: string }>(WAITING_BETWEEN, [tenantId, keyId, from, to]);
    if ((await this.cancelInChunks(waiting)) === 0) throw new NotFoundError('Message');
  }

  /** Returns how many it canceled. */
  private async cancelInChunks(messages: readonly { id: string }[], stop?: AbortSignal): Promise<number> {
    let canceled = 0;
    for (let start = 0; start < messages.length && !stop?.aborted; start += CHUNK_SIZE) {
      const steps = messages.slice(start, start + CHUNK_SIZE).map(cancelStep);
      canceled += (await this.database.transaction((tx) => this.lifecycle.advance(tx, steps))).length;
    }
    return canceled;
  }
}

const cancelStep = ({ id }: { id: string }): AddressedTransition => [id, { kind: 'cancel' }];

function whyTooLate({ lane, status, leasedUntil }: Message): string {
  if (lane === null) return TOO_LATE.ended.replace('delivered', status);
  return leasedUntil ? TOO_LATE.inFlight : TOO_LATE.mayHaveLeft;
}
