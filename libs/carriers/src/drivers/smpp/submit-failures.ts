import { SECOND } from '#platform';
import { CommandStatus, statusName } from '#smpp';
import type { SendOutcome } from '../../carrier-driver.js';

export type SubmitFailure = Extract<SendOutcome, { error: string }>;

/** How long the circuit breaker keeps traffic from a carrier that is throttling or not bound. */
const REST_MS = SECOND;

/** Statuses that, in reply to a submit_sm, say that something is wrong with the session and not with the message. */
export const SESSION_ERROR_STATUSES: readonly number[] = [
  CommandStatus.ESME_RINVBNDSTS,
  CommandStatus.ESME_RALYBND,
  CommandStatus.ESME_RBINDFAIL,
  CommandStatus.ESME_RINVPASWD,
  CommandStatus.ESME_RINVSYSID,
];

const FAILURE_BY_STATUS = new Map<
  number,
  readonly [kind: 'rejected' | 'transient' | 'unavailable', error: string]
>([
  [CommandStatus.ESME_RTHROTTLED, ['unavailable', 'The carrier is throttling']],
  ...SESSION_ERROR_STATUSES.map(
    (status) => [status, ['unavailable', 'The carrier takes no texts on this bind']] as const,
  ),
  [CommandStatus.ESME_RMSGQFUL, ['transient', "The carrier's queue is full"]],
  [CommandStatus.ESME_RSYSERR, ['transient', 'The carrier had an internal error']],
  [CommandStatus.ESME_RX_T_APPN, ['transient', 'The carrier cannot take the text now']],
  [CommandStatus.ESME_RINVSRCADR, ['rejected', 'The carrier refused the sender']],
  [CommandStatus.ESME_RINVDSTADR, ['rejected', 'The carrier refused the destination']],
]);

/**
 * Translates the status of a submit_sm_resp, or returns undefined for success. A status that is not known to be
 * temporary counts as a rejection, since the message would otherwise be retried for a day.
 */
export function failureOfStatus(status: number): SubmitFailure | undefined {
  if (status === CommandStatus.ESME_ROK) return undefined;
  const [kind, reason] = FAILURE_BY_STATUS.get(status) ?? ['rejected', 'The carrier refused the text'];
  const code = statusName(status);
  const details = { error: `${reason} (${code})`, code };
  return kind === 'unavailable' ? { kind, ...details, restMs: REST_MS } : { kind, ...details };
}

export function bindDownFailure(error: string): SubmitFailure {
  return { kind: 'unavailable', error, code: 'bind_down', restMs: REST_MS };
}
