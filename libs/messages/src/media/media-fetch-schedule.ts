/** When the files of an inbound MMS are tried, and how long its webhooks wait for them. */
import { DAY, HOUR, SECOND } from '#platform';

/** How long after a message has come its announcement waits for the files. */
export const HOLD_MS = 20 * SECOND;
export const DOWNLOAD_TIMEOUT_MS = 60 * SECOND;
const GIVE_UP_AFTER_MS = DAY;

/** Returns the pause after an attempt that has left a file missing, or undefined to give up. `attempts` counts that one too. */
export function retryPauseMs(attempts: number, ageMs: number): number | undefined {
  return ageMs < GIVE_UP_AFTER_MS ? Math.min(SECOND * 2 ** (attempts - 1), HOUR) : undefined;
}
