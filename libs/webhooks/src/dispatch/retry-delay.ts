import { DAY, SECOND } from '#platform';

const JITTER = 0.2;
const LONGEST_RETRY_AFTER_MS = DAY;

/**
 * Returns the back-off before the next attempt: the delay from the retry schedule or the reply's
 * `Retry-After` header (a day at most), whichever is longer. Up to 20% of jitter spreads out the retries.
 */
export function retryDelayMs(scheduledMs: number, retryAfter: string | undefined): number {
  // Jitter only lengthens a wait, so that no retry comes sooner than the endpoint asked.
  const stretch = 1 + Math.random() * JITTER;
  const askedMs = Math.min(parseRetryAfter(retryAfter?.trim() ?? '') * stretch, LONGEST_RETRY_AFTER_MS);
  return Math.ceil(Math.max(scheduledMs * stretch, askedMs));
}

/** Reads `Retry-After`, which is seconds or an HTTP date, as a delay in milliseconds. Any other value gives 0. */
function parseRetryAfter(value: string): number {
  if (/^\d+$/.test(value)) return Number(value) * SECOND;
  // Check the form first, because `Date.parse` finds a date in almost any string with a number in it.
  if (!/^[a-z]{3,9},? .+ \d\d:\d\d:\d\d /i.test(value)) return 0;
  return Date.parse(value.endsWith('GMT') ? value : `${value} GMT`) - Date.now() || 0;
}
