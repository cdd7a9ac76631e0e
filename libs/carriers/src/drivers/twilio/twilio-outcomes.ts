import type { OutboundReply } from '#platform';
import type { SendOutcome } from '../../carrier-driver.js';
import type { DeliveryReceipt } from '../../carrier-events.js';
import { jsonOf, retryAfterMs, textOf } from '../../http-replies.js';

const OPTED_OUT = '21610';
const SENDER_QUEUE_FULL = '21611';
const CALLBACK_NOT_PUBLIC = '21609';

export const SET_PUBLIC_URL = 'Set PUBLIC_URL to an address at which Twilio can reach Postern';

const FINAL_STATUSES = new Map<string, DeliveryReceipt['status']>([
  ['delivered', 'delivered'],
  ['read', 'delivered'],
  ['undelivered', 'failed'],
  ['failed', 'failed'],
  ['canceled', 'failed'],
]);

/** A callback gives only the code. */
const DELIVERY_ERRORS = new Map([
  [OPTED_OUT, 'the recipient has opted out'],
  ['30001', "the sender's queue overflowed"],
  ['30002', 'the account is suspended'],
  ['30003', 'the handset is unreachable'],
  ['30004', 'the text was blocked'],
  ['30005', 'the number is unknown'],
  ['30006', 'the number is a landline, or its network is unreachable'],
  ['30007', "the recipient's network filtered the text"],
  ['30034', 'the sender is not registered for US traffic'],
]);

export function outcomeOfReply(reply: OutboundReply): SendOutcome {
  const { status } = reply;
  if (status >= 200 && status < 300) {
    const ref = textOf(jsonOf(reply).sid);
    if (ref) return { kind: 'accepted', ref, refs: [ref] };
    return { kind: 'unknown', error: `Twilio answered ${status} with no message SID` };
  }
  const fault = faultOf(reply);
  if (fault.code === SENDER_QUEUE_FULL) return { kind: 'transient', ...fault };
  if (fault.code === CALLBACK_NOT_PUBLIC) {
    return {
      kind: 'unavailable',
      code: fault.code,
      error: `Twilio refused the callback address (${fault.code}). ${SET_PUBLIC_URL}`,
    };
  }
  if (status === 429 || status === 503) return { kind: 'unavailable', restMs: retryAfterMs(reply), ...fault };
  if (status >= 500) return { kind: 'unknown', ...fault };
  // The connection is at fault and not the text, which can wait for a mended setting or go elsewhere.
  if (status !== 400 && !/^21\d{3}$/.test(fault.code ?? '')) return { kind: 'unavailable', ...fault };
  return { kind: 'rejected', optedOut: fault.code === OPTED_OUT, ...fault };
}

export function faultOf(reply: OutboundReply): { error: string; code?: string } {
  const body = jsonOf(reply);
  const code = textOf(body.code);
  // Twilio's own words for these two can name the account, which a tenant that borrows must not learn.
  const words =
    { 401: 'Twilio refused the credentials', 404: 'Twilio does not know the account' }[reply.status] ??
    `Twilio answered ${reply.status}: ${textOf(body.message) ?? reply.statusText}`;
  return { error: code ? `${words} (${code})` : words, code };
}

export function receiptOf(ref: string, twilioStatus: string, code: string | undefined): DeliveryReceipt {
  const status = FINAL_STATUSES.get(twilioStatus) ?? 'sent';
  if (status !== 'failed') return { ref, status };
  const reason = DELIVERY_ERRORS.get(code ?? '');
  const error = `Twilio reports ${twilioStatus}${reason ? `: ${reason}` : ''}${code ? ` (${code})` : ''}`;
  return { ref, status, error, code, optedOut: code === OPTED_OUT };
}
