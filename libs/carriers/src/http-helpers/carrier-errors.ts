/**
 * Words a carrier's refusals and failed receipts. The carrier's own words are never passed on, because they may quote
 * the body or name the account, and the tenants that share a carrier read these errors.
 */
import type { OutboundReply } from '#platform';
import type { SendFault } from '../carrier-driver.js';
import type { DeliveryReceipt } from '../carrier-events.js';
import { stringOf } from './http-replies.js';

/** What one of a carrier's error codes means: the kind of `SendOutcome`, and the reason in our words. */
export type Refusal = readonly [kind: 'rejected' | 'declined' | 'transient' | 'unavailable', reason: string];

export const OPTED_OUT_REASON = 'the recipient has opted out';
export const CREDENTIALS_REASON = 'the credentials are wrong';

const STATUS_REASONS = new Map([
  [401, CREDENTIALS_REASON],
  [402, 'the account has no credit'],
  [404, 'it does not know the account or the address'],
  [429, 'too many requests'],
]);

/** Reads a numeric error code. Anything else could be free text, and is left out. */
export function errorCodeOf(value: unknown): string | undefined {
  return /^\d{1,6}$/.exec(stringOf(value) ?? '')?.[0];
}

/** Returns a fault such as "Acme answered 400: the sender is unknown (17)". */
export function toFault(lead: string, reason: string | undefined, code?: string): SendFault {
  return { error: `${lead}${reason ? `: ${reason}` : ''}${code ? ` (${code})` : ''}`, code };
}

/** Words a reply with an error status. With no `reason`, the status gives one if it can. */
export function faultOfReply(
  carrierName: string,
  { status }: OutboundReply,
  reason = STATUS_REASONS.get(status),
  code?: string,
): SendFault {
  return toFault(`${carrierName} answered ${status}`, reason, code);
}

/** Returns the fields of a receipt that says that a message was not delivered. */
export function toFailure(
  lead: string,
  reason: string | undefined,
  code: string | undefined,
): Pick<DeliveryReceipt, 'status' | 'error' | 'code' | 'optedOut'> {
  return { status: 'failed', ...toFault(lead, reason, code), optedOut: reason === OPTED_OUT_REASON };
}
