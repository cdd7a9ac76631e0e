import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { ConflictError, DatabaseService, NotFoundError } from '#platform';
import { Message } from '../message.entity.js';
import { CanceledDto } from '../messages.dto.js';
import { MessagesRepository } from '../messages.repository.js';
import { MessageQueueRepository } from '../queue/message-queue.repository.js';
import { MessageSlicesRepository } from '../queue/message-slices.repository.js';
import { MessageLifecycleService } from './message-lifecycle.service.js';
import type { AddressedTransition } from './message-transition.js';

const CHUNK_SIZE = 500;

export const TOO_LATE = {
  ended: 'Too late to cancel: the message is already delivered',
  inFlight: 'Too late to cancel: the message is being handed to a carrier',
  possiblySent: 'Too late to cancel: a carrier may already have the message',
};

/** Cancels messages that still wait. One that a worker holds, or that a carrier may already have, cannot be canceled. */
@Injectable()
export class MessageCancellationService {
  constructor(
    private readonly database: DatabaseService,
    private readonly messages: MessagesRepository,
    private readonly queue: MessageQueueRepository,
    private readonly slices: MessageSlicesRepository,
    private readonly lifecycle: MessageLifecycleService,
  ) {}

  cancel(caller: Principal, id: string): Promise<CanceledDto> {
    return this.database.transaction(async (tx) => {
      const message = await this.messages.lockForChange(tx, caller, id);
      if (!message) throw new NotFoundError('Message');
      const [event] = await this.lifecycle.apply(tx, [cancellationOf(id)]);
      if (!event && message.status !== 'canceled') throw new ConflictError('too_late', whyTooLate(message));
      if (event) await this.slices.deleteOfOne(tx, message);
      return { messageId: id, status: 'canceled' };
    });
  }

  /** Keeps the workers off the whole batch at once, and then cancels it a chunk at a time, so that no lock is held long. */
  async cancelBatch(batchId: string, stop?: AbortSignal): Promise<void> {
    await this.slices.holdBatch(batchId);
    await this.cancelInChunks(await this.queue.findCancelableIds(batchId), stop);
    // If the worker is stopping, some messages may be left, and must stay held until the next try.
    if (stop?.aborted) return;
    await this.database.transaction((tx) => this.slices.refileBatch(tx, batchId));
  }

  /** Cancels all that the caller's key has waiting from one sender to one recipient, as SMPP's cancel_sm may ask. */
  async cancelBetween(caller: Principal, { from, to }: { from: string; to: string }): Promise<void> {
    const ids = await this.queue.findWaitingIds(caller, from, to);
    if ((await this.cancelInChunks(ids)) === 0) throw new NotFoundError('Message');
  }

  /** Returns how many messages were canceled. */
  private async cancelInChunks(ids: readonly string[], stop?: AbortSignal): Promise<number> {
    let canceled = 0;
    for (let start = 0; start < ids.length && !stop?.aborted; start += CHUNK_SIZE) {
      const transitions = ids.slice(start, start + CHUNK_SIZE).map(cancellationOf);
      canceled += (await this.database.transaction((tx) => this.lifecycle.apply(tx, transitions))).length;
    }
    return canceled;
  }
}

const cancellationOf = (id: string): AddressedTransition => [id, { kind: 'cancel' }];

function whyTooLate({ lane, status, leasedUntil }: Message): string {
  if (lane === null) return TOO_LATE.ended.replace('delivered', status);
  return leasedUntil ? TOO_LATE.inFlight : TOO_LATE.possiblySent;
}
