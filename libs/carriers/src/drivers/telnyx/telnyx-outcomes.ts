/** Translates Telnyx's replies into Postern's send outcomes. */
import { type OutboundReply, SECOND } from '#platform';
import type { SendFault, SendOutcome } from '../../carrier-driver.js';
import {
  CREDENTIALS_REASON,
  errorCodeOf,
  faultOfReply,
  OPTED_OUT_REASON,
  type Refusal,
} from '../../http-helpers/carrier-errors.js';
import {
  jsonOf,
  listOf,
  objectOf,
  outcomeOfErrorReply,
  retryAfterMs,
  stringOf,
} from '../../http-helpers/http-replies.js';

const TOO_MANY_REQUESTS = '10011';
const OPTED_OUT = '40300';

/** Telnyx has one list of codes, for both a refused send and a failed delivery. */
export const TELNYX_ERRORS = new Map<string | undefined, Refusal>([
  ['40011', ['transient', "the recipient's network is throttling the sender"]],
  ['40318', ['transient', "the sender's queue is full"]],

  [TOO_MANY_REQUESTS, ['unavailable', 'too many requests']],
  ['10009', ['unavailable', CREDENTIALS_REASON]],
  ['10010', ['unavailable', 'the API key may not do this']],
  ['20002', ['unavailable', 'the API key is revoked']],
  ['20012', ['unavailable', 'the account is inactive']],
  ['20013', ['unavailable', 'the account is blocked']],
  ['20100', ['unavailable', 'the account has no credit']],
  ['40312', ['unavailable', 'the messaging profile is disabled']],
  ['40314', ['unavailable', 'messaging is disabled on the account']],
  ['40333', ['unavailable', 'the spending limit is reached']],

  ['40010', ['declined', 'the sender is not registered for US traffic']],
  ['40013', ['declined', 'the sender is invalid']],
  ['40100', ['declined', 'the sender is not enabled for messaging']],
  ['40305', ['declined', 'the sender is not on a messaging profile']],
  ['40306', ['declined', 'the messaging profile has no sender name']],
  ['40308', ['declined', 'the sender cannot send MMS']],
  ['40309', ['declined', "the recipient's country is not allowed"]],
  ['40315', ['declined', 'too many messages of the sender have failed']],
  ['40320', ['declined', 'the sender is not ready for use']],
  ['40321', ['declined', 'the messaging profile has no usable number']],
  ['40329', ['declined', 'the toll-free sender is not verified']],
  ['40330', ['declined', 'the sender is not ready for use']],
  ['40331', ['declined', "the recipient's country is not allowed"]],

  [OPTED_OUT, ['rejected', OPTED_OUT_REASON]],
  ['40001', ['rejected', 'the number is a landline, or cannot be routed']],
  ['40002', ['rejected', 'the text was blocked as spam']],
  ['40003', ['rejected', 'the sender is blocked for spam']],
  ['40008', ['rejected', "the recipient's network did not take the text"]],
  // Another carrier must not be tried, since that would get round the fraud check.
  ['40020', ['rejected', 'the text was blocked as likely fraud']],
  ['40301', ['rejected', 'the recipient cannot take this type of message']],
  ['40302', ['rejected', 'the text is too long']],
  ['40310', ['rejected', 'the recipient is invalid']],
  ['40316', ['rejected', 'the message has no content']],
  ['40317', ['rejected', 'the media is invalid, or is over 1 MB in all']],
  ['40319', ['rejected', 'the recipient cannot take this type of message']],
  ['40322', ['rejected', 'the content is blocked']],
]);

export function outcomeOfReply(reply: OutboundReply): SendOutcome {
  const { status } = reply;
  if (status < 300) {
    const ref = stringOf(objectOf(jsonOf(reply).data).id);
    if (ref) return { kind: 'accepted', ref, refs: [ref] };
    return { kind: 'unknown', error: `Telnyx answered ${status} with no message id` };
  }
  const fault = faultOf(reply);
  const [kind] = TELNYX_ERRORS.get(fault.code) ?? [];
  if (fault.code === TOO_MANY_REQUESTS || (!kind && status === 429)) {
    const restMs = retryAfterMs(reply) ?? retryAfterMs(reply, 'x-ratelimit-reset') ?? SECOND;
    return { kind: 'unavailable', restMs, ...fault };
  }
  if (kind === 'rejected') return { kind, optedOut: fault.code === OPTED_OUT, ...fault };
  if (kind) return { kind, ...fault };
  // An unfamiliar code from 40000 up is about this message or its route, and is no reason to rest the whole carrier.
  if (status === 403 && Number(fault.code) >= 40_000) return { kind: 'declined', ...fault };
  return outcomeOfErrorReply(reply, fault, status === 400 || status === 422);
}

export function faultOf(reply: OutboundReply): SendFault {
  const code = firstErrorCodeOf(jsonOf(reply));
  return faultOfReply('Telnyx', reply, TELNYX_ERRORS.get(code)?.[1], code);
}

/** Reads the `errors` of a reply, or of a message in a callback. */
export function firstErrorCodeOf({ errors }: Record<string, unknown>): string | undefined {
  return errorCodeOf(objectOf(listOf(errors)[0]).code);
}
