import type { DeliveryReceipt } from '#carriers';

/** Why a message, or one attempt to send it, failed. */
export interface SendFailure {
  readonly error: string;
  readonly code?: string;
  readonly optedOut?: boolean;
  readonly networkError?: string;
  /** The carrier took some of the message's segments, and refused the others. */
  readonly partlySent?: boolean;
}

/** An attempt to send that the carrier did not accept, or did not answer. */
export interface SendAttempt extends SendFailure {
  readonly carrierId: string;
  readonly possiblySent?: boolean;
  /** The carrier will never take this message. */
  readonly declined?: boolean;
}

/** The carrier accepted the message. */
interface AcceptedTransition {
  readonly kind: 'accepted';
  readonly carrierId: string;
  /** The carrier's id for the message. */
  readonly ref: string;
  /** The ids that its delivery receipts will name, one for each segment. */
  readonly refs: readonly string[];
  readonly from: string;
  readonly to: string;
  /** The earliest time at which its first segment may have been sent, in ms since the epoch. */
  readonly notBefore: number;
  /** The text with its one-time code, if a sandbox took it. It replaces the masked body, so that a test can read it. */
  readonly revealedBody?: string;
}

/** What a worker decided while it held the message. It is ignored if another worker has leased the message since. */
interface WorkerDecision {
  /** The value of the message's `leases` when this worker took it. */
  readonly lease: number;
  /** It is absent if no carrier was tried. */
  readonly attempt?: SendAttempt;
}

/** Something that has happened to an outbound message, for `MessageStateMachine` to apply. */
export type MessageTransition =
  | AcceptedTransition
  | (WorkerDecision & { readonly kind: 'fail'; readonly failure: SendFailure })
  | (WorkerDecision & { readonly kind: 'requeue'; readonly lane: string; readonly dueAt: Date })
  | { readonly kind: 'receipt'; readonly carrierId: string; readonly receipt: DeliveryReceipt }
  /** One segment was delivered, and the time to wait for the receipts of the others is over. */
  | { readonly kind: 'receipts-overdue' }
  | { readonly kind: 'expire' | 'cancel' };

export type AddressedTransition = readonly [messageId: string, transition: MessageTransition];

export const EXPIRED = { error: 'The message expired before a carrier took it', code: 'expired' };
