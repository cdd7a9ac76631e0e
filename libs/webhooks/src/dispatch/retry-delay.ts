import { DAY, SECOND } from '#platform';

const JITTER = 0.2;
const LONGEST_RETRY_AFTER_MS = DAY;

/** How long a delivery waits after the scheduled wait and the reply's `Retry-After` are both heeded. */
export function retryDelayMs(scheduledMs: number, retryAfter: string | undefined): number {
  // Jitter only lengthens a wait, so that no retry comes sooner than the endpoint asked.
  const stretch = 1 + Math.random() * JITTER;
  const askedMs = Math.min(parseRetryAfter(retryAfter?.trim() ?? '') * stretch, LONGEST_RETRY_AFTER_MS);
  return Math.ceil(Math.max(scheduledMs * stretch, askedMs));
}

/** Seconds or an HTTP date; anything else asks for nothing. */
function parseRetryAfter(value: string): number {
  if (/^\d+$/.test(value)) return Number(value) * SECOND;
  // `Date.parse` alone finds a date in almost any text with a number in it.
  if (!/^[a-z]{3,9},? .+ \d\d:\d\d:\d\d /i.test(value)) return 0;
  return Date.parse(value.endsWith('GMT') ? value : `${value} GMT`) - Date.now() || 0;
}
