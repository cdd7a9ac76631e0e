/** Translates Twilio's replies and statuses into Postern's send outcomes and delivery receipts. */
import type { OutboundReply } from '#platform';
import type { SendFault, SendOutcome } from '../../carrier-driver.js';
import type { DeliveryReceipt } from '../../carrier-events.js';
import { jsonOf, outcomeOfErrorReply, stringOf } from '../../http-helpers/http-replies.js';

// These are Twilio's error codes.
const OPTED_OUT = '21610';
const SENDER_QUEUE_FULL = '21611';
const CALLBACK_NOT_PUBLIC = '21609';
/** The sender is not enabled for MMS, or Twilio carries none from it to this recipient. Another carrier may. */
const NO_MMS_ROUTE = ['21621', '21612'];

export const SET_PUBLIC_URL = 'Set PUBLIC_URL to an address at which Twilio can reach Postern';

const FINAL_STATUSES = new Map<string, DeliveryReceipt['status']>([
  ['delivered', 'delivered'],
  ['read', 'delivered'],
  ['undelivered', 'failed'],
  ['failed', 'failed'],
  ['canceled', 'failed'],
]);

/** A status callback gives only an error code, so the words for the common ones are kept here. */
const DELIVERY_ERRORS = new Map([
  [OPTED_OUT, 'the recipient has opted out'],
  ['11200', 'a media URL could not be fetched'],
  ['11751', 'the media is too large'],
  ['12300', "a media file's Content-Type is wrong or not supported"],
  ['30001', "the sender's queue overflowed"],
  ['30002', 'the account is suspended'],
  ['30003', 'the handset is unreachable'],
  ['30004', 'the text was blocked'],
  ['30005', 'the number is unknown'],
  ['30006', 'the number is a landline, or its network is unreachable'],
  ['30007', "the recipient's network filtered the text"],
  ['30011', 'the recipient cannot receive MMS'],
  ['30019', "the message is too large for the recipient's network"],
  ['30034', 'the sender is not registered for US traffic'],
]);

export function outcomeOfReply(reply: OutboundReply, isMms: boolean): SendOutcome {
  const { status } = reply;
  if (status >= 200 && status < 300) {
    const ref = stringOf(jsonOf(reply).sid);
    if (ref) return { kind: 'accepted', ref, refs: [ref] };
    return { kind: 'unknown', error: `Twilio answered ${status} with no message SID` };
  }
  const fault = faultOf(reply);
  if (fault.code === SENDER_QUEUE_FULL) return { kind: 'transient', ...fault };
  if (isMms && NO_MMS_ROUTE.includes(fault.code ?? '')) return { kind: 'declined', ...fault };
  if (fault.code === CALLBACK_NOT_PUBLIC) {
    return {
      kind: 'unavailable',
      code: fault.code,
      error: `Twilio refused the callback address (${fault.code}). ${SET_PUBLIC_URL}`,
    };
  }
  // Twilio's codes from 21000 to 21999 are about the message, whichever 4xx status they come with.
  const isMessageAtFault = status === 400 || /^21\d{3}$/.test(fault.code ?? '');
  // A 403 with any other code is about the account, as when it is suspended.
  if (status === 403 && fault.code && !isMessageAtFault) return { kind: 'unavailable', ...fault };
  const outcome = outcomeOfErrorReply(reply, fault, isMessageAtFault);
  return outcome.kind === 'rejected' ? { ...outcome, optedOut: fault.code === OPTED_OUT } : outcome;
}

export function faultOf(reply: OutboundReply): SendFault {
  const body = jsonOf(reply);
  const code = stringOf(body.code);
  // Twilio's own words for a 401 or a 404 can name the account, which a tenant that borrows a number must not learn.
  const words =
    { 401: 'Twilio refused the credentials', 404: 'Twilio does not know the account' }[reply.status] ??
    `Twilio answered ${reply.status}: ${stringOf(body.message) ?? reply.statusText}`;
  return { error: code ? `${words} (${code})` : words, code };
}

export function receiptOf(ref: string, twilioStatus: string, code: string | undefined): DeliveryReceipt {
  const status = FINAL_STATUSES.get(twilioStatus) ?? 'sent';
  if (status !== 'failed') return { ref, status };
  const reason = DELIVERY_ERRORS.get(code ?? '');
  const error = `Twilio reports ${twilioStatus}${reason ? `: ${reason}` : ''}${code ? ` (${code})` : ''}`;
  return { ref, status, error, code, optedOut: code === OPTED_OUT };
}
