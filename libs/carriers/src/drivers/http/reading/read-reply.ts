/** Turns an HTTP carrier's reply to a send into an outcome: by the rules of its config, and then by the HTTP status. */
import { type OutboundReply, toStorable } from '#platform';
import type { OutboundMessage, SendFault, SendOutcome } from '../../../carrier-driver.js';
import { outcomeOfErrorReply, retryAfterMs } from '../../../http-helpers/http-replies.js';
import { isListed } from '../config/http-config-fields.js';
import type { HttpConfig } from '../config/http-config.js';
import { hasMessageInPath } from '../sending/build-request.js';
import type { EchoMask } from './echo-mask.js';
import { parseReply, parseStructured, textAt } from './payload.js';

/** Where most APIs keep the words of an error. */
const USUAL_ERROR_PATHS = [
  'error.message',
  'error',
  'errors.0.detail',
  'errors.0.message',
  'message',
  'description',
  'detail',
];
/** These HTTP statuses blame the message. */
const MESSAGE_AT_FAULT = [400, 409, 422];

export function isSuccess({ status }: OutboundReply): boolean {
  return status >= 200 && status < 300;
}

export function readReply(
  config: HttpConfig,
  reply: OutboundReply,
  { messageId, body }: Pick<OutboundMessage, 'messageId' | 'body'>,
  mask: EchoMask,
): SendOutcome {
  const { idPath, reply: rules = {} } = config;
  const payload = parseReply(reply.body);
  const status = textAt(payload, rules.statusPath)?.trim();
  const fault = (): SendFault => faultOf(config, reply, mask, body);

  if (isListed(status, rules.optedOut)) return { kind: 'rejected', optedOut: true, ...fault() };
  if (isListed(status, rules.rejected)) return { kind: 'rejected', ...fault() };
  if (isListed(status, rules.declined)) return { kind: 'declined', ...fault() };
  if (isListed(status, rules.tryLater)) return { kind: 'transient', ...fault() };
  if (isListed(status, rules.unavailable))
    return { kind: 'unavailable', restMs: retryAfterMs(reply), ...fault() };

  const isAccepted = isListed(status, rules.accepted);
  if (!isSuccess(reply)) {
    if (reply.status === 404 && hasMessageInPath(config))
      return { kind: 'transient', mayBeCarrierFault: true, ...fault() };
    return outcomeOfErrorReply(reply, fault(), MESSAGE_AT_FAULT.includes(reply.status));
  }
  // If the path is wrong, the carrier has the message, and each resend would reach the handset too.
  const lacks = (field: string): SendOutcome => ({
    kind: 'unknown',
    wouldRepeat: true,
    error: `${fault().error} (nothing is at ${field})`,
  });
  if (rules.accepted?.length && !isAccepted)
    return status ? { kind: 'rejected', ...fault() } : lacks('config.reply.statusPath');

  if (!idPath) return { kind: 'accepted', ref: messageId, refs: [messageId] };
  const id = textAt(payload, idPath)?.trim();
  if (!id) return isAccepted ? { kind: 'accepted', ref: messageId, refs: [''] } : lacks('config.idPath');
  const ref = toStorable(mask.id(id).slice(0, 200));
  return { kind: 'accepted', ref, refs: [ref] };
}

/** Words a reply that is not an acceptance. `messageBody` is kept out of the words, as the secrets are. */
export function faultOf(
  { reply: rules = {} }: HttpConfig,
  reply: OutboundReply,
  mask: EchoMask,
  messageBody?: string,
): SendFault {
  const payload = parseReply(reply.body);
  const status = textAt(payload, rules.statusPath)?.trim();
  const code = status ? toStorable(mask.code(status)) : undefined;
  const found = [rules.errorPath, ...USUAL_ERROR_PATHS].map((path) => textAt(payload, path)).find(Boolean);
  // An HTML page, or JSON that broke off, has no words worth showing.
  const isPlainText = !/^\s*[<{[]/.test(reply.body) && parseStructured(reply.body) === undefined;
  const words = mask.words(found ?? (isPlainText ? reply.body : ''), messageBody);
  const error = `The carrier answered ${reply.status}${code ? ` with the status ${code}` : ''}${words && `: ${words}`}`;
  return { error: toStorable(error), code };
}
