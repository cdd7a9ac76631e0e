/**
 * Helpers for a driver that calls an HTTP API. Make the call with `OutboundHttpClient`, which passes the egress guard.
 * Then read the reply with these functions, none of which trusts it to have the shape that the carrier documents.
 */
import { isPlainObject, MINUTE, OutboundHttpError, type OutboundReply, SECOND } from '#platform';
import type { SendFault, SendOutcome } from '../carrier-driver.js';

const LONGEST_PAUSE_MS = 10 * MINUTE;
/** These statuses are about the account or the address, whatever the message. */
const CARRIER_AT_FAULT = [401, 402, 404, 405, 407];
/** These say that the message is too long for this carrier's URL, headers or body. Its shorter ones must go on. */
const TOO_LONG = [413, 414, 431];

/** Returns the value of an `Authorization` header for HTTP Basic authentication. */
export function basicAuthorization(user: string, password: string): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
}

/** Returns the body's JSON object, or an empty one: a proxy may answer in the carrier's place, with an HTML page. */
export function jsonOf({ body }: Pick<OutboundReply, 'body'>): Record<string, unknown> {
  try {
    return objectOf(JSON.parse(body));
  } catch {
    return {};
  }
}

/** Returns the value if it is an object, and otherwise an empty one, so that a nested field can be read safely. */
export function objectOf(value: unknown): Record<string, unknown> {
  return isPlainObject(value) ? value : {};
}

/** Returns the value if it is an array, and otherwise an empty one. */
export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Reads an id or a code, which carriers write as a number or as a string. Anything else, or `''`, is undefined. */
export function stringOf(value: unknown): string | undefined {
  return typeof value === 'number' || (typeof value === 'string' && value !== '') ? String(value) : undefined;
}

/** Returns the pause that `Retry-After`, or a carrier's own header in seconds, asks for, up to ten minutes. */
export function retryAfterMs({ headers }: OutboundReply, header = 'retry-after'): number | undefined {
  const seconds = Number(headers[header]);
  return seconds > 0 ? Math.min(seconds * SECOND, LONGEST_PAUSE_MS) : undefined;
}

/**
 * Returns the outcome of a send that the carrier answered with an error status. `isMessageAtFault` says whether a 4xx
 * reply is about this message, which then fails for good. After any other 4xx it can wait for the fault to be mended,
 * or go to another carrier.
 */
export function outcomeOfErrorReply(
  reply: OutboundReply,
  fault: SendFault,
  isMessageAtFault = reply.status === 400,
): SendOutcome {
  const { status } = reply;
  if (status === 429 || status === 503) return { kind: 'unavailable', restMs: retryAfterMs(reply), ...fault };
  // The server may have failed after it took the message.
  if (status >= 500) return { kind: 'unknown', ...fault };
  if (isMessageAtFault) return { kind: 'rejected', ...fault };
  if (TOO_LONG.includes(status)) return { kind: 'declined', ...fault };
  if (status < 400 || CARRIER_AT_FAULT.includes(status)) return { kind: 'unavailable', ...fault };
  // A 403 may be for the account, or from a firewall that dislikes one text. That text must not rest the carrier for all.
  return { kind: 'transient', mayBeCarrierFault: true, ...fault };
}

/**
 * Returns the outcome of a send that got no reply, which depends on whether the request had left. `failure` is what
 * `OutboundHttpClient` threw. Any other error is thrown again.
 */
export function outcomeOfNoReply(carrierName: string, failure: unknown): SendOutcome {
  if (!(failure instanceof OutboundHttpError)) throw failure;
  return failure.wasSent
    ? { kind: 'unknown', error: `${carrierName} did not answer: ${failure.message}` }
    : { kind: 'unavailable', error: `${carrierName} cannot be reached: ${failure.message}` };
}
