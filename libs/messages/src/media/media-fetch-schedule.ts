/** When the files of an inbound MMS are tried, and how long its webhooks wait for them. */
import { DAY, HOUR, SECOND } from '#platform';

/** The longest that an announcement waits for one more attempt. That attempt may then take as long again. */
const HOLD_MS = 10 * SECOND;
/** The time limit of the attempts that nobody waits for. */
const PATIENT_TIMEOUT_MS = 60 * SECOND;
const GIVE_UP_AFTER_MS = DAY;

export function downloadTimeoutMs({ isAnnounced }: { isAnnounced: boolean }): number {
  return isAnnounced ? PATIENT_TIMEOUT_MS : HOLD_MS;
}

export interface NextStep {
  /** The pause before the next attempt. It is undefined if there is to be none. */
  readonly retryInMs: number | undefined;
  /** Whether the announcement goes on waiting. */
  readonly mayHold: boolean;
}

/** Decides what follows an attempt that has left a file missing. `attempts` counts that one too. */
export function stepAfterFailure(attempts: number, ageMs: number): NextStep {
  if (ageMs >= GIVE_UP_AFTER_MS) return { retryInMs: undefined, mayHold: false };
  const retryInMs = Math.min(SECOND * 2 ** (attempts - 1), HOUR);
  return { retryInMs, mayHold: ageMs + retryInMs < HOLD_MS };
}
