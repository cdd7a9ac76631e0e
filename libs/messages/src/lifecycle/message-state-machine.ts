import type { DeliveryReceipt } from '#carriers';
import { ERASED } from '#erasures';
import { type RowOf, toStorable } from '#platform';
import { anonymousReceipt } from '../forgetting/erasure/anonymous-receipt.js';
import { EVENT_COLUMNS, STATE_COLUMNS } from '../message-columns.js';
import type { StoredTimelineEntry } from '../timeline.js';
import type { MessageEvent } from './message-event.js';
import { EXPIRED, type MessageTransition, type SendAttempt, type SendFailure } from './message-transition.js';
import { ALL_EXCEPT, isPending, withoutRef } from './pending-refs.js';

/** What a transition may change. `inFlight` stands for the lease: it is true while a worker holds the message. */
export type MessageState = RowOf<typeof STATE_COLUMNS> & {
  inFlight: boolean;
  /** It is set only if the message has just been put back into a lane. */
  dueAt: Date | null;
};

/** A message as it stood when it was read. */
export interface MessageSnapshot extends RowOf<typeof EVENT_COLUMNS>, MessageState {
  /** The transaction that last wrote the row (its `xmin`). A change is saved only if the row still has this version. */
  version: string;
}

type NewTimelineEntry = Omit<StoredTimelineEntry, 'at' | 'deliveryId'>;

const toEvent = EVENT_COLUMNS.extender();

/** Cuts and cleans what a carrier wrote, which may be very long, or hold characters that PostgreSQL refuses. */
const sanitize = (text: string): string => toStorable(text.slice(0, 500));

/**
 * The statuses of an outbound message, as pure code. It applies transitions to one row, and collects the events
 * and timeline entries that they cause. `MessageLifecycleService` stores the result.
 *
 *     scheduled or queued -> sending -> sent -> delivered or failed
 *     scheduled, queued or sending -> failed or canceled
 *
 * The lease query sets `sending`, and a message that is put back before any carrier was tried returns to `queued`.
 * From `sent` on, a status never goes back. A transition that comes late or twice changes nothing, so the order in
 * which workers and callbacks get to the row does not matter.
 */
export class MessageStateMachine {
  readonly events: MessageEvent[] = [];
  readonly timelineEntries: StoredTimelineEntry[] = [];
  changed = false;
  /** A new body to store with the change. */
  revealedBody: string | undefined;

  constructor(
    readonly message: MessageSnapshot,
    private readonly now: Date,
  ) {}

  apply(transition: MessageTransition): void {
    const { lane, inFlight, leases } = this.message;
    if (transition.kind === 'receipt') return this.applyReceipt(transition.carrierId, transition.receipt);
    if (transition.kind === 'receipts-overdue') return this.assumeDelivered();
    if (transition.kind === 'accepted' && lane === null)
      return this.learnRefs(transition.carrierId, transition.refs);
    // The receipt for a segment that was taken may overtake the reply which refuses the others.
    if (transition.kind === 'fail' && transition.failure.partlySent && this.message.status === 'sent')
      return transition.lease === leases ? this.finish('failed', transition.failure) : undefined;
    // The other transitions apply only to a message that is still in the queue.
    if (lane === null) return;
    if ('lease' in transition && !(inFlight && transition.lease === leases)) return;
    switch (transition.kind) {
      case 'accepted':
        this.revealedBody = transition.revealedBody;
        return this.markSent(transition.carrierId, transition.ref, transition.refs);
      case 'fail':
        this.recordAttempt(transition.attempt, { willRetry: false });
        return this.finish('failed', transition.failure);
      case 'requeue':
        this.recordAttempt(transition.attempt, { willRetry: true });
        return this.set({
          status: this.message.attempts > 0 ? 'sending' : 'queued',
          lane: transition.lane,
          dueAt: transition.dueAt,
          inFlight: false,
        });
      case 'expire':
        return inFlight ? undefined : this.finish('failed', EXPIRED);
      case 'cancel':
        return inFlight || this.message.possiblySent ? undefined : this.finish('canceled');
    }
  }

  private applyReceipt(carrierId: string, reported: DeliveryReceipt): void {
    const { message } = this;
    const receipt = message.to === ERASED ? anonymousReceipt(reported) : reported;
    const hasOurId = receipt.messageId === message.id;
    const isForWhole = hasOurId && !(receipt.isPerSegment && message.segments > 1);
    // A receipt with our own id proves that the message was sent, even if the carrier's reply to the send has not come.
    if (hasOurId && message.lane === carrierId)
      this.markSent(carrierId, receipt.ref, [isForWhole ? receipt.ref : ALL_EXCEPT]);
    const pending = message.pendingRefs ?? [];
    if (message.status !== 'sent' || message.carrierId !== carrierId) return;
    if (receipt.status === 'sent') return this.recordIntermediateStatus(carrierId, receipt.code);
    // After several attempts, a receipt with our id and another ref may be about a duplicate. Its delivery counts, if it
    // is that of the whole message. Its failure does not, because the other copy may yet arrive.
    const mayBeOtherCopy = message.attempts > 1 && receipt.ref !== message.id;
    const settlesWhole = isForWhole && (receipt.status === 'delivered' || !mayBeOtherCopy);
    if (!isPending(pending, receipt.ref) && !settlesWhole) return;

    this.addToTimeline({
      type: 'receipt',
      carrierId,
      detail: receipt.status,
      code: receipt.code && sanitize(receipt.code),
    });
    const pendingRefs = isForWhole ? [] : withoutRef(pending, receipt.ref, message.segments);
    if (receipt.status === 'failed')
      this.finish('failed', { ...receipt, error: receipt.error ?? 'Not delivered' });
    else if (pendingRefs.length === 0) this.finish('delivered');
    else this.set({ pendingRefs });
  }

  /** Takes the segments' ids from a reply to the send that the receipt for one of them has overtaken. */
  private learnRefs(carrierId: string, refs: readonly string[]): void {
    const pending = this.message.pendingRefs ?? [];
    if (pending[0] !== ALL_EXCEPT || this.message.carrierId !== carrierId) return;
    const pendingRefs = refs.filter((ref) => isPending(pending, ref));
    if (pendingRefs.length === 0) this.finish('delivered');
    else this.set({ pendingRefs });
  }

  /** A receipt that is not final changes no status. It has a code, for the timeline, only if its state is unfamiliar. */
  private recordIntermediateStatus(carrierId: string, carrierCode: string | undefined): void {
    if (carrierCode === undefined) return;
    const code = sanitize(carrierCode);
    this.addToTimeline({ type: 'receipt', carrierId, detail: `The carrier reports ${code}`, code });
    this.changed = true;
  }

  private assumeDelivered(): void {
    const { status, carrierId, pendingRefs } = this.message;
    if (status !== 'sent') return;
    const detail = `No receipt came for ${pendingRefs?.length ?? 0} of its parts`;
    this.addToTimeline({ type: 'receipt', carrierId: carrierId ?? undefined, detail });
    this.finish('delivered');
  }

  private markSent(carrierId: string, carrierRef: string, refs: readonly string[]): void {
    const attempts = this.message.attempts + 1;
    this.set({
      attempts,
      carrierId,
      carrierRef,
      pendingRefs: [...refs],
      possiblySent: true,
      sentAt: this.now,
    });
    this.enterStatus('sent', { type: 'sent', carrierId });
  }

  private recordAttempt(attempt: SendAttempt | undefined, { willRetry }: { willRetry: boolean }): void {
    if (!attempt) return;
    const { carrierId, error, code, declined, possiblySent = false } = attempt;
    this.set({
      carrierId,
      attempts: this.message.attempts + 1,
      possiblySent: this.message.possiblySent || possiblySent,
    });
    const possibleDuplicate = (possiblySent && willRetry) || undefined;
    const detail =
      sanitize(error) + (possibleDuplicate ? '; it is sent again, so a duplicate is possible' : '');
    this.addToTimeline({
      type: 'attempt',
      carrierId,
      detail,
      code: code && sanitize(code),
      possibleDuplicate,
      declined,
    });
  }

  private finish(status: 'delivered' | 'failed' | 'canceled', failure?: SendFailure): void {
    const [detail, code] = [failure && sanitize(failure.error), failure?.code && sanitize(failure.code)];
    this.set({ pendingRefs: null, error: detail ?? null, errorCode: code ?? null });
    this.enterStatus(status, { type: status, detail, code }, failure);
  }

  /** Takes the message out of the queue, and records the timeline entry and the event of its new status. */
  private enterStatus(
    status: Exclude<MessageEvent['status'], 'received'>,
    entry: NewTimelineEntry,
    { optedOut, networkError }: Partial<SendFailure> = {},
  ): void {
    const wasSent = this.message.status === 'sent';
    this.set({ status, lane: null, dueAt: null, inFlight: false });
    this.addToTimeline(entry);
    this.events.push(toEvent(this.message, { wasSent, at: this.now, optedOut, networkError, status }));
  }

  private set(fields: Partial<MessageState>): void {
    Object.assign(this.message, fields);
    this.changed = true;
  }

  private addToTimeline({
    type,
    carrierId,
    detail,
    code,
    possibleDuplicate,
    declined,
  }: NewTimelineEntry): void {
    this.timelineEntries.push({
      at: this.now.getTime(),
      type,
      carrierId,
      detail,
      code,
      possibleDuplicate,
      declined,
    });
  }
}
