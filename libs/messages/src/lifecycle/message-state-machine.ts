/**
 * The life of an outbound text, as pure functions of its row. A status only moves forward: a step that
 * comes late or twice changes nothing, whatever the order in which workers and callbacks get the lock.
 */
import type { DeliveryReceipt } from '#carriers';
import { toStorable } from '#platform';
import type { Message } from '../message.entity.js';
import type { StoredEntry } from '../timeline.js';
import type { MessageEvent } from './message-event.js';

export type Changeable = Pick<
  Message,
  | 'status'
  | 'carrierId'
  | 'carrierRef'
  | 'pendingRefs'
  | 'error'
  | 'errorCode'
  | 'lane'
  | 'dueAt'
  | 'attempts'
  | 'mayHaveLeft'
  | 'sentAt'
> & { inFlight: boolean };

export type LockedMessage = Changeable &
  Omit<MessageEvent, keyof Changeable | 'wasSent' | 'at'> &
  Pick<Message, 'leases'>;

interface Fault {
  readonly error: string;
  readonly code?: string;
  readonly optedOut?: boolean;
  readonly networkError?: string;
}

/** A try at a carrier that it did not accept. */
export interface SendAttempt extends Fault {
  readonly carrierId: string;
  readonly mayHaveLeft?: boolean;
}

/** `lease` is the lease under which a worker decided. A step from an earlier lease is dropped. */
export type MessageTransition =
  | {
      readonly kind: 'accepted';
      readonly carrierId: string;
      readonly ref: string;
      readonly refs: readonly string[];
      readonly from: string;
      readonly to: string;
      /** When its first part may have left, in ms since the epoch. */
      readonly notBefore: number;
    }
  | { readonly kind: 'receipt'; readonly carrierId: string; readonly receipt: DeliveryReceipt }
  | { readonly kind: 'fail'; readonly lease: number; readonly fault: Fault; readonly attempt?: SendAttempt }
  | {
      readonly kind: 'wait';
      readonly lease: number;
      readonly lane: string;
      readonly dueAt: Date;
      readonly attempt?: SendAttempt;
    }
  /** For the receipts of a long text's other parts, after one was delivered. */
  | { readonly kind: 'stop-waiting' }
  | { readonly kind: 'expire' | 'cancel' };

export const EXPIRED = { error: 'The message expired before a carrier took it', code: 'expired' };

const clean = (text: string): string => toStorable(text.slice(0, 500));

export class MessageStateMachine {
  readonly events: MessageEvent[] = [];
  readonly entries: StoredEntry[] = [];
  changed = false;

  constructor(
    readonly message: LockedMessage,
    private readonly now: Date,
  ) {}

  apply(step: MessageTransition): void {
    const { lane, inFlight, leases } = this.message;
    if (step.kind === 'receipt') return this.onReceipt(step.carrierId, step.receipt);
    if (step.kind === 'stop-waiting') return this.stopWaiting();
    if (lane === null) return;
    if ('lease' in step && !(inFlight && step.lease === leases)) return;
    switch (step.kind) {
      case 'accepted':
        return this.markSent(step.carrierId, step.ref, step.refs);
      case 'fail':
        this.noteAttempt(step.attempt, false);
        return this.end('failed', step.fault);
      case 'wait':
        this.noteAttempt(step.attempt, true);
        // The lease marked it as sending, which holds only once a carrier has been tried.
        return this.set({
          status: this.message.attempts > 0 ? 'sending' : 'queued',
          lane: step.lane,
          dueAt: step.dueAt,
          inFlight: false,
        });
      case 'expire':
        return inFlight ? undefined : this.end('failed', EXPIRED);
      case 'cancel':
        return inFlight || this.message.mayHaveLeft ? undefined : this.end('canceled');
    }
  }

  private onReceipt(carrierId: string, receipt: DeliveryReceipt): void {
    const { message } = this;
    const namesIt = receipt.messageId === message.id;
    // A receipt that names the message shows that it left, even though the carrier's reply has not come.
    if (namesIt && message.lane === carrierId) this.markSent(carrierId, receipt.ref, [receipt.ref]);
    const pending = message.pendingRefs ?? [];
    if (message.status !== 'sent' || message.carrierId !== carrierId) return;
    if (receipt.status === 'sent') return this.noteWord(carrierId, receipt.code);
    // A duplicate's delivery counts, but not its failure, since the other copy may yet arrive.
    if (!pending.includes(receipt.ref) && !(namesIt && receipt.status === 'delivered')) return;

    this.note({
      type: 'receipt',
      carrierId,
      detail: receipt.status,
      code: receipt.code && clean(receipt.code),
    });
    const pendingRefs = namesIt ? [] : pending.filter((ref) => ref !== receipt.ref);
    if (receipt.status === 'failed')
      this.end('failed', { ...receipt, error: receipt.error ?? 'Not delivered' });
    else if (pendingRefs.length === 0) this.end('delivered');
    else this.set({ pendingRefs });
  }

  /** A word that is not final, or that we do not know, changes no status. */
  private noteWord(carrierId: string, word: string | undefined): void {
    if (word === undefined) return;
    this.note({
      type: 'receipt',
      carrierId,
      detail: `The carrier reports ${clean(word)}`,
      code: clean(word),
    });
    this.changed = true;
  }

  private stopWaiting(): void {
    const { status, carrierId, pendingRefs } = this.message;
    if (status !== 'sent') return;
    const detail = `No receipt came for ${pendingRefs?.length ?? 0} of its parts`;
    this.note({ type: 'receipt', carrierId: carrierId ?? undefined, detail });
    this.end('delivered');
  }

  private markSent(carrierId: string, carrierRef: string, refs: readonly string[]): void {
    const sent = { carrierId, carrierRef, pendingRefs: [...refs], mayHaveLeft: true, sentAt: this.now };
    this.set({ attempts: this.message.attempts + 1, ...sent });
    this.reach('sent', { carrierId });
  }

  private noteAttempt(attempt: SendAttempt | undefined, willRetry: boolean): void {
    if (!attempt) return;
    const { carrierId, error, code, mayHaveLeft = false } = attempt;
    this.set({
      carrierId,
      attempts: this.message.attempts + 1,
      mayHaveLeft: this.message.mayHaveLeft || mayHaveLeft,
    });
    const possibleDuplicate = (mayHaveLeft && willRetry) || undefined;
    const detail = clean(error) + (possibleDuplicate ? '; it is sent again, so a duplicate is possible' : '');
    this.note({ type: 'attempt', carrierId, detail, code: code && clean(code), possibleDuplicate });
  }

  private end(status: 'delivered' | 'failed' | 'canceled', fault?: Fault): void {
    const [detail, code] = [fault && clean(fault.error), fault?.code && clean(fault.code)];
    this.set({ pendingRefs: null, error: detail ?? null, errorCode: code ?? null });
    this.reach(status, { detail, code }, fault);
  }

  private reach(
    status: Exclude<MessageEvent['status'], 'received'>,
    entry: Partial<StoredEntry>,
    { optedOut, networkError }: Partial<Fault> = {},
  ): void {
    const wasSent = this.message.status === 'sent';
    this.set({ status, lane: null, dueAt: null, inFlight: false });
    this.note({ type: status, ...entry });
    this.events.push({ wasSent, at: this.now, optedOut, networkError, ...this.message, status });
  }

  private set(fields: Partial<Changeable>): void {
    Object.assign(this.message, fields);
    this.changed = true;
  }

  private note(entry: Omit<StoredEntry, 'at'>): void {
    this.entries.push({ at: this.now.getTime(), ...entry });
  }
}
