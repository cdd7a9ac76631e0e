export interface RetryOptions {
  /** How many times a failed call is repeated, where that is safe. The default is 4. */
  maxRetries?: number;
  /** The longest wait before a repeat. A `Retry-After` beyond it is thrown as an error. The default is a minute. */
  maxWaitMs?: number;
}

interface Failure {
  status: number;
  retryAfterMs: number | null;
}

/** No reply, a limit, and a gateway that is down or that its reverse proxy cannot reach. */
const TRANSIENT_STATUSES = [0, 429, 502, 503, 504];
const FIRST_BACKOFF_MS = 500;
/** Each wait is longer by up to this share, so that callers who failed together do not return together. */
const JITTER = 0.2;

/** Returns how long to wait before repeating a call that has been repeated `retries` times, or null to give up. */
export function retryWaitMs(
  { status, retryAfterMs }: Failure,
  retries: number,
  { maxRetries = 4, maxWaitMs = 60_000 }: RetryOptions,
): number | null {
  const mayRepeat = retries < maxRetries && TRANSIENT_STATUSES.includes(status);
  if (!mayRepeat || (retryAfterMs ?? 0) > maxWaitMs) return null;
  const waitMs = Math.max(retryAfterMs ?? 0, FIRST_BACKOFF_MS * 2 ** retries);
  return Math.min(waitMs * (1 + Math.random() * JITTER), maxWaitMs);
}

/**
 * Reads `Retry-After`, which is seconds or an HTTP date. A date is counted from the reply's own `Date`, so that a
 * difference between the two clocks does not change the wait.
 */
export function retryAfterMsOf(headers: Headers): number | null {
  const value = headers.get('Retry-After') ?? '';
  if (/^\d+$/.test(value)) return Number(value) * 1000;
  // An HTTP date starts with its weekday. `Date.parse` alone would also take "-5" or "1.5" for a date.
  const until = /^[a-z]{3}/i.test(value) ? Date.parse(value) : NaN;
  if (Number.isNaN(until)) return null;
  return Math.max(0, until - (Date.parse(headers.get('Date') ?? '') || Date.now()));
}
