import { isPlainObject, MINUTE, OutboundHttpError, type OutboundReply, SECOND } from '#platform';
import type { SendOutcome } from './carrier-driver.js';

const LONGEST_PAUSE_MS = 10 * MINUTE;

export function basicAuthorization(user: string, password: string): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
}

/** Whatever answers at a carrier's address may be a proxy, whose pages are not JSON. */
export function jsonOf({ body }: OutboundReply): Record<string, unknown> {
  try {
    return objectOf(JSON.parse(body));
  } catch {
    return {};
  }
}

export function objectOf(value: unknown): Record<string, unknown> {
  return isPlainObject(value) ? value : {};
}

/** Ids and codes come as numbers in some replies, and as strings in others. */
export function textOf(value: unknown): string | undefined {
  return typeof value === 'number' || (typeof value === 'string' && value !== '') ? String(value) : undefined;
}

export function retryAfterMs({ headers }: OutboundReply): number | undefined {
  const seconds = Number(headers['retry-after']);
  return seconds > 0 ? Math.min(seconds * SECOND, LONGEST_PAUSE_MS) : undefined;
}

/** What a send that got no reply amounts to. Any other error is thrown again. */
export function outcomeOfSilence(carrier: string, failure: unknown): SendOutcome {
  if (!(failure instanceof OutboundHttpError)) throw failure;
  return failure.wasSent
    ? { kind: 'unknown', error: `${carrier} did not answer: ${failure.message}` }
    : { kind: 'unavailable', error: `${carrier} cannot be reached: ${failure.message}` };
}
