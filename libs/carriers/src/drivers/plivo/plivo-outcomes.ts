/** Translates Plivo's replies into Postern's send outcomes. Plivo reports most faults later, in a delivery receipt. */
import type { OutboundReply } from '#platform';
import type { SendOutcome } from '../../carrier-driver.js';
import { faultOfReply, type Refusal } from '../../http-helpers/carrier-errors.js';
import { jsonOf, listOf, outcomeOfErrorReply, stringOf } from '../../http-helpers/http-replies.js';

/** A 400 has no error code, so only the parameter that its words name tells a bad sender from a bad message. */
const BAD_PARAMETERS: readonly (readonly [RegExp, Refusal])[] = [
  [/\b(src|source|sender)\b/i, ['declined', 'the sender is not valid on the account']],
  [/\b(dst|destination)\b/i, ['rejected', 'the recipient is invalid']],
  [/\bmedia/i, ['rejected', 'the media is invalid']],
  [/\burl\b/i, ['declined', 'the callback address is invalid, so check PUBLIC_URL']],
  [/\btext\b/i, ['rejected', 'the text is invalid or too long']],
];
const FORBIDDEN: Refusal = ['declined', "the sender or the recipient's country is not allowed"];

export function outcomeOfReply(reply: OutboundReply): SendOutcome {
  const { status } = reply;
  if (status < 300) {
    const ref = stringOf(listOf(jsonOf(reply).message_uuid)[0]);
    if (ref) return { kind: 'accepted', ref, refs: [ref] };
    return { kind: 'unknown', error: `Plivo answered ${status} with no message UUID` };
  }
  const [kind, reason] = refusalOf(reply) ?? [];
  const fault = { ...faultOfReply('Plivo', reply, reason), code: `http_${status}` };
  return kind ? { kind, ...fault } : outcomeOfErrorReply(reply, fault);
}

function refusalOf(reply: OutboundReply): Refusal | undefined {
  // A 403 without Plivo's own error is from something in front of it, such as a firewall.
  if (reply.status === 403) return jsonOf(reply).error === undefined ? undefined : FORBIDDEN;
  if (reply.status !== 400) return undefined;
  // The error is a sentence, or an object with the sentences for each parameter.
  const words = JSON.stringify(jsonOf(reply).error ?? '');
  return BAD_PARAMETERS.find(([parameter]) => parameter.test(words))?.[1];
}
