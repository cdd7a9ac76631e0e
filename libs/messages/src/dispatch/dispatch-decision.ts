/**
 * The rules of retry and failover, as pure functions. Each turns what happened to a leased message into the transitions
 * that `MessageStateMachine` applies to it.
 */
import {
  Carrier,
  concealFault,
  type DecryptedCarrier,
  nextRoute,
  preferredRoute,
  type Route,
  type SendOutcome,
} from '#carriers';
import { MINUTE, SECOND } from '#platform';
import type { MessageTransition, SendAttempt, SendFailure } from '../lifecycle/message-transition.js';
import type { LeasedMessage } from '../queue/message-queue.repository.js';

const LONGEST_BACKOFF_MS = 5 * MINUTE;

export interface DispatchDecision {
  readonly transitions: readonly MessageTransition[];
  /** The carrier whose lane the message is now due in, and which should therefore be woken. */
  readonly wake?: Route;
}

/** One call of a driver's `send`. */
export interface CarrierAnswer {
  readonly carrier: DecryptedCarrier;
  readonly outcome: SendOutcome;
  /** No delivery receipt from before this time, in ms since the epoch, can be about the message. */
  readonly notBefore: number;
  /** The text that the driver was given, if it has a one-time code that the message's body lacks. */
  readonly realBody?: string;
  /** With a `declined` outcome, the carriers that declined the message before. */
  readonly declinedBy?: readonly string[];
}

/** Decides what follows from a carrier's answer. `routes` are all the carriers that could take the message. */
export function decideAfterSend(
  message: LeasedMessage,
  routes: Route[],
  { carrier, outcome: reported, notBefore, realBody, declinedBy = [] }: CarrierAnswer,
): DispatchDecision {
  const { id: carrierId } = carrier;
  const outcome = carrier.tenantId === message.tenantId ? reported : concealFault(reported, carrier);
  switch (outcome.kind) {
    case 'accepted': {
      const { ref, refs, receipts = [] } = outcome;
      const { from, to } = message;
      const revealedBody = carrier.type === 'sandbox' ? realBody : undefined;
      return {
        transitions: [
          { kind: 'accepted', carrierId, ref, refs, from, to, notBefore, revealedBody },
          ...receipts.map((receipt): MessageTransition => ({ kind: 'receipt', carrierId, receipt })),
        ],
      };
    }
    case 'rejected':
      return fail(message, outcome, { ...outcome, carrierId, possiblySent: outcome.partlySent });
    case 'declined': {
      const attempt = { ...outcome, carrierId, declined: true };
      const untried = routes.filter(({ id }) => !declinedBy.includes(id) || id === carrierId);
      const failover = nextRoute(untried, carrierId);
      if (failover) return requeue(message, failover, 0, attempt);
      // A carrier that was only down or busy may still take it.
      const later = preferredRoute(untried.filter(({ id }) => id !== carrierId));
      return later ? requeue(message, later, backoffMs(message), attempt) : fail(message, outcome, attempt);
    }
    case 'unknown':
      return decideAfterUnknown(
        message,
        carrier,
        outcome,
        Math.max(backoffMs(message), outcome.receiptWaitMs ?? 0),
      );
    case 'deferred':
      return requeue(message, carrier, outcome.waitMs);
    case 'transient':
    case 'unavailable': {
      const attempt = { ...outcome, carrierId };
      const failover = nextRoute(routes, carrierId);
      if (failover) return requeue(message, failover, 0, attempt);
      // The circuit breaker already spaces the tries at an unavailable carrier. A long back-off would outlast its return.
      const waitMs = outcome.kind === 'transient' ? backoffMs(message) : SECOND;
      return requeue(message, preferredRoute(routes) ?? carrier, waitMs, attempt);
    }
  }
}

/** The carrier may or may not have the message. Its `onUnknownOutcome` chooses between a duplicate and a loss. */
export function decideAfterUnknown(
  message: LeasedMessage,
  carrier: Carrier,
  { error, code, wouldRepeat }: SendFailure & { readonly wouldRepeat?: boolean },
  waitMs: number,
): DispatchDecision {
  const attempt = { error, code, carrierId: carrier.id, possiblySent: true };
  if (carrier.onUnknownOutcome === 'resend' && !wouldRepeat)
    return requeue(message, carrier, waitMs, attempt);
  return fail(message, { error: `The outcome is unknown: ${error}`, code: 'unknown_outcome' }, attempt);
}

export function fail(
  { leases }: LeasedMessage,
  failure: SendFailure,
  attempt?: SendAttempt,
): DispatchDecision {
  return { transitions: [{ kind: 'fail', lease: leases, failure, attempt }] };
}

/** Puts the message in the lane of `route`, to be due after `waitMs`. */
export function requeue(
  { leases }: LeasedMessage,
  route: Route,
  waitMs: number,
  attempt?: SendAttempt,
): DispatchDecision {
  // A millisecond is subtracted because the column rounds, and a lane that is woken at once could find nothing due.
  const dueAt = new Date(Date.now() + Math.max(waitMs, 0) - 1);
  return {
    transitions: [{ kind: 'requeue', lease: leases, lane: route.id, dueAt, attempt }],
    wake: waitMs > 0 ? undefined : route,
  };
}

/** Gives up the lease and leaves the message where it was. */
export function release({ leases }: LeasedMessage, lane: string): DispatchDecision {
  return { transitions: [{ kind: 'requeue', lease: leases, lane, dueAt: new Date() }] };
}

/** The wait doubles from a second. It has jitter, so that messages that failed together are not retried together. */
function backoffMs({ attempts }: LeasedMessage): number {
  return Math.min(SECOND * 2 ** attempts, LONGEST_BACKOFF_MS) * (0.75 + Math.random() / 2);
}
