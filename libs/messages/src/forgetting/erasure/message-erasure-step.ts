import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import {
  CommitHorizonRepository,
  type ErasureStep,
  type ErasureSubject,
  type StepProgress,
  walkWindows,
  type WindowCursor,
} from '#erasures';
import { spellingsOf } from '#phone';
import { MINUTE, type Tx } from '#platform';
import { MessageLifecycleService } from '../../lifecycle/message-lifecycle.service.js';
import type { AddressedTransition } from '../../lifecycle/message-transition.js';
import { erased, handsetAddressOf, withoutMentions } from '../blank-message.js';
import { MessageBlanker } from '../message-blanker.js';
import { MessageContentsRepository, type MessageOutline } from '../message-contents.repository.js';
import type { MessageKey } from '../message-copies.js';
import { MessagesToForgetRepository } from '../messages-to-forget.repository.js';
import { ErasedRecipientsService } from './erased-recipients.service.js';

const CHUNK_SIZE = 250;
const WINDOW_SIZE = 2000;
const RECHECK_MS = 500;
/** How long to wait for another person's message that mentions the number. Its text cannot be changed before it leaves. */
const LONGEST_WAIT_FOR_OTHERS_MS = MINUTE;
/** Stands for all tenants in the walk through the messages. */
const EVERY_TENANT = '';

interface Cursor {
  readonly window?: WindowCursor;
  readonly hasListedAll?: boolean;
}

/**
 * Erases the subject's messages. It first lists those that an index finds by the person's number. Then it searches all
 * the tenants' messages, for the number in another spelling or inside someone else's message. Whatever is on the list is
 * dealt with before the search goes on, and the step ends only when the list is empty.
 */
@Injectable()
export class MessageErasureStep implements ErasureStep<Cursor> {
  readonly name = 'messages';
  readonly phase = 'records';

  constructor(
    private readonly commits: CommitHorizonRepository,
    private readonly toForget: MessagesToForgetRepository,
    private readonly contents: MessageContentsRepository,
    private readonly lifecycle: MessageLifecycleService,
    private readonly blanker: MessageBlanker,
    private readonly erasedRecipients: ErasedRecipientsService,
  ) {}

  async run(tx: Tx, subject: ErasureSubject, cursor: Cursor | undefined): Promise<StepProgress<Cursor>> {
    if (!cursor) {
      if (subject.phoneNumber)
        await this.toForget.listByAddress(tx, subject, spellingsOf(subject.phoneNumber));
      return { cursor: {} };
    }
    const { now } = await this.commits.read(tx);
    const due = await this.toForget.findDue(tx, subject.erasureId, now, CHUNK_SIZE);
    if (due.length > 0) return { cursor, erasedMessages: await this.handle(tx, subject, due, now) };
    if (!cursor.hasListedAll) return { cursor: await this.listNext(tx, subject, cursor.window) };
    return (await this.toForget.isEmpty(tx, subject.erasureId)) ? {} : { cursor, isWaiting: true };
  }

  private async listNext(tx: Tx, subject: ErasureSubject, from: WindowCursor | undefined): Promise<Cursor> {
    const { cursor } = await walkWindows(
      subject.tenantIds ?? [EVERY_TENANT],
      from,
      async (ownerId, after) => {
        const tenantId = ownerId === EVERY_TENANT ? null : ownerId;
        const window = { tenantId, after, until: subject.cutoff, size: WINDOW_SIZE };
        const { last, isFull } = await this.toForget.listForErasure(tx, subject, window);
        return isFull ? last : null;
      },
    );
    return cursor ? { window: cursor } : { hasListedAll: true };
  }

  /** Returns how many messages it erased. */
  private async handle(tx: Tx, subject: ErasureSubject, due: MessageKey[], now: Date): Promise<number> {
    const waiting = (await this.contents.findOutlines(tx, due)).filter(({ finishedAt }) => !finishedAt);
    const own = waiting.filter((message) => subject.includes(handsetAddressOf(message)));
    const recheckAt = new Date(now.getTime() + RECHECK_MS);
    const later = (messages: MessageOutline[]): Map<string, Date> =>
      new Map(messages.map(({ id }) => [id, recheckAt]));

    // Stopping messages and blanking them lock other tables in different orders, so they never share a transaction.
    if (own.length > 0) {
      await this.lifecycle.apply(tx, own.flatMap(stopSending));
      await this.toForget.settle(tx, subject.erasureId, own, later(own));
      return 0;
    }

    const count = await this.erase(tx, subject, due);
    const isPatient = now.getTime() < subject.cutoff.getTime() + LONGEST_WAIT_FOR_OTHERS_MS;
    const leavingSoon = waiting.filter(({ sendAt }) => isPatient && (sendAt ?? now) <= now);
    await this.toForget.settle(tx, subject.erasureId, due, later(leavingSoon));
    return count;
  }

  private async erase(tx: Tx, subject: ErasureSubject, keys: MessageKey[]): Promise<number> {
    const messages = await this.contents.lockFinished(tx, keys);
    const own = new Set(messages.filter((message) => subject.includes(handsetAddressOf(message))));
    const mentioning = messages.flatMap((message) => {
      const kept = own.has(message) ? message : withoutMentions(message, subject);
      return isDeepStrictEqual(kept, message) ? [] : kept;
    });
    await this.contents.save(tx, mentioning);
    await this.erasedRecipients.remember(tx, [...own]);
    await this.blanker.store(
      tx,
      [...own].map((message) => erased(message, subject)),
    );
    return own.size;
  }
}

/**
 * A message that a carrier may already have cannot be canceled, so it is made to expire rather than be sent again.
 * Neither transition touches a message that a worker holds, which is waited for.
 */
function stopSending({ id }: MessageKey): AddressedTransition[] {
  return [
    [id, { kind: 'cancel' }],
    [id, { kind: 'expire' }],
  ];
}
