/**
 * Translates Vonage's replies and statuses into Postern's send outcomes and delivery receipts. Vonage splits a long text
 * itself, and then treats each part as a message: it has its own id, its own status in the reply and its own receipt.
 */
import { type OutboundReply, SECOND } from '#platform';
import type { SendOutcome } from '../../carrier-driver.js';
import type { DeliveryReceipt } from '../../carrier-events.js';
import {
  CREDENTIALS_REASON,
  errorCodeOf,
  faultOfReply,
  OPTED_OUT_REASON,
  type Refusal,
  toFailure,
  toFault,
} from '../../http-helpers/carrier-errors.js';
import { jsonOf, listOf, objectOf, outcomeOfErrorReply, stringOf } from '../../http-helpers/http-replies.js';

const ACCEPTED = '0';
/** Vonage counts requests by the second, so a pause of one second is enough. */
const THROTTLING_STATUSES = ['1', '10'];

/** The `status` of a part in the reply to a send. */
const REFUSALS = new Map<string, Refusal>([
  ['5', ['transient', 'it had an internal error']],

  ['1', ['unavailable', 'too many requests']],
  ['4', ['unavailable', CREDENTIALS_REASON]],
  ['8', ['unavailable', 'the account is barred']],
  ['9', ['unavailable', 'the account has no credit']],
  ['10', ['unavailable', 'too many connections']],
  ['11', ['unavailable', 'the account is not enabled for HTTP']],
  ['14', ['unavailable', 'the account takes only signed requests']],
  ['32', ['unavailable', 'the account takes only signed requests']],

  ['15', ['declined', 'the sender is not allowed']],
  ['23', ['declined', 'the callback address is invalid, so check PUBLIC_URL']],
  ['29', ['declined', 'a trial account sends only to its test numbers']],

  ['2', ['rejected', 'a parameter is missing']],
  ['3', ['rejected', 'a parameter is invalid']],
  ['6', ['rejected', 'the number cannot be routed']],
  ['7', ['rejected', 'the number is barred']],
  ['12', ['rejected', 'the text is too long']],
  ['22', ['rejected', "the recipient's network is invalid"]],
  ['33', ['rejected', 'the number is deactivated']],
]);

const FAILED_STATUSES = ['failed', 'rejected', 'expired'];

/** The `err-code` of a delivery receipt, whose numbers mean other things than those above. */
const DELIVERY_ERRORS = new Map<string | undefined, string>([
  ['2', 'the handset is unreachable'],
  ['3', 'the number is no longer in use'],
  ['4', 'the recipient has barred messages'],
  ['6', 'the text was blocked as spam'],
  ['7', 'the handset is busy'],
  ['8', "the recipient's network had a fault"],
  ['9', OPTED_OUT_REASON],
  ['11', 'the number cannot be routed'],
  ['12', 'the number cannot be reached'],
]);

/** Vonage answers 200 to a message that it refuses, too. */
export function outcomeOfReply(reply: OutboundReply): SendOutcome {
  if (reply.status >= 300) return outcomeOfErrorReply(reply, faultOfReply('Vonage', reply));
  const parts = listOf(jsonOf(reply).messages).map(objectOf);
  const statuses = parts.map(({ status }) => errorCodeOf(status));
  const refused = statuses.find((status) => status !== undefined && status !== ACCEPTED);
  if (refused) return outcomeOfRefusal(refused, statuses);

  const refs = parts.flatMap((part) => stringOf(part['message-id']) ?? []);
  const [ref] = refs;
  if (ref) return { kind: 'accepted', ref, refs };
  return { kind: 'unknown', error: `Vonage answered ${reply.status} with no message id` };
}

function outcomeOfRefusal(code: string, statuses: readonly (string | undefined)[]): SendOutcome {
  const [kind, reason] = REFUSALS.get(code) ?? ['declined'];
  const accepted = statuses.filter((status) => status === ACCEPTED).length;
  if (accepted > 0) {
    // One part cannot be sent by itself, and another try would repeat those that have left.
    const lead = `Vonage took only ${accepted} of ${statuses.length} parts`;
    return { kind: 'rejected', partlySent: true, ...toFault(lead, reason, code) };
  }
  const fault = toFault('Vonage refused the message', reason, code);
  return THROTTLING_STATUSES.includes(code)
    ? { kind: 'unavailable', restMs: SECOND, ...fault }
    : { kind, ...fault };
}

export function receiptOf(ref: string, status: string, errorCode: string | undefined): DeliveryReceipt {
  if (!FAILED_STATUSES.includes(status))
    return { ref, status: status === 'delivered' ? 'delivered' : 'sent' };
  const code = errorCodeOf(errorCode);
  return { ref, ...toFailure(`Vonage reports ${status}`, DELIVERY_ERRORS.get(code), code ?? status) };
}
