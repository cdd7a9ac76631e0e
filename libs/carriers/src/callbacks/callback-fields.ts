/** Helpers for a driver's `readCallback`. */
import { readParty } from '#phone';
import { parseTime, SECOND } from '#platform';
import { jsonOf } from '../http-helpers/http-replies.js';
import type { CallbackRequest } from './callback-request.js';

/** A callback that is older than this has been held up or repeated. The margin allows for clocks that differ. */
const LATE_AFTER_MS = 5 * SECOND;

/**
 * Returns the flat fields of a callback, wherever the carrier's settings put them: in the query of a GET, or in a body
 * that is a form or a JSON object. Check the signature against this same map, so that no unsigned value can be read.
 */
export function fieldsOf({ method, query, headers, bytes }: CallbackRequest): Map<string, string> {
  if (method !== 'POST') return new Map(query);
  const body = bytes.toString();
  if (!/json/i.test(headers['content-type'] ?? '')) return new Map(new URLSearchParams(body));
  const asText = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
  return new Map(Object.entries(jsonOf({ body })).map(([name, value]) => [name, asText(value ?? '')]));
}

/**
 * Reads an address from a carrier that writes every number in international form, with no `+`. Left to a guess,
 * Norway's 4722345678 would pass for a national number of the US.
 */
export function internationalAddress(value: string | undefined): string {
  return readParty({ value: value ?? '', form: 'international' });
}

/** Returns a header's value, or `''` if there is none. `name` is in lower case. */
export function headerOf({ headers }: Pick<CallbackRequest, 'headers'>, name: string): string {
  return String(headers[name] ?? '');
}

/**
 * Returns the `receivedAt` of an inbound message, given the carrier's ISO 8601 time. Only a late message has one, so that
 * a START that was held up does not undo a newer STOP. Prompt messages keep the order in which they came.
 */
export function receivedAtIfLate(carrierTime: string | undefined): Date | undefined {
  const time = parseTime(carrierTime ?? '');
  return time && time.getTime() < Date.now() - LATE_AFTER_MS ? time : undefined;
}
