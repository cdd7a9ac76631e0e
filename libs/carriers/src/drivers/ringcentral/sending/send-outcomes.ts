/**
 * Translates RingCentral's replies to a send, and the errors of one, into the `SendOutcome` that every driver returns.
 */
import { describeError, OutboundHttpError, type OutboundReply } from '#platform';
import type { SendOutcome } from '../../../carrier-driver.js';
import { jsonOf, outcomeOfNoReply, retryAfterMs, stringOf } from '../../../http-helpers/http-replies.js';
import { describeFailure, isSuccess, RingCentralError } from '../api/ringcentral-error.js';
import { receiptOf } from '../message-store-records.js';

const SENDER_NOT_ALLOWED = /^MSG-(241|242|245|304|310)$/;
const MISSING_PERMISSION = /^CMN-40[18]$/;
/** The number lacks the feature `MmsSender`, or the account has no MMS, or none to other countries. */
const MMS_NOT_ALLOWED = /^(MSG-242|BIL-103|MSG-383)$/;
/** The files are too large, of a type that RingCentral does not take, or too many. */
const FILES_REFUSED = /^MSG-(338|376|348|379)$/;

export function outcomeOfReply(reply: OutboundReply, sender: string): SendOutcome {
  const { status } = reply;
  if (isSuccess(reply)) {
    const record = jsonOf(reply);
    const [ref, receipt] = [stringOf(record.id), receiptOf(record)];
    if (ref) return { kind: 'accepted', ref, refs: [ref], receipts: receipt ? [receipt] : [] };
    return { kind: 'unknown', error: `RingCentral answered ${status} with no message id` };
  }
  const { error, code } = describeFailure(reply);
  if (status === 503) return { kind: 'unavailable', error, code, restMs: retryAfterMs(reply) };
  if (status >= 500) return { kind: 'unknown', error, code };
  if (SENDER_NOT_ALLOWED.test(code ?? ''))
    return { kind: 'rejected', code, error: `The signed-in user may not send from ${sender}. ${error}` };
  if (MISSING_PERMISSION.test(code ?? ''))
    return { kind: 'rejected', code, error: `The app or its user lacks the SMS permission. ${error}` };
  return { kind: [400, 403, 413].includes(status) ? 'rejected' : 'unavailable', error, code };
}

/** What only RingCentral has against an MMS is `declined`, so that another carrier may take the message. */
export function outcomeOfMmsReply(reply: OutboundReply, sender: string): SendOutcome {
  if (reply.status < 400 || reply.status >= 500) return outcomeOfReply(reply, sender);
  const { error, code } = describeFailure(reply);
  if (MMS_NOT_ALLOWED.test(code ?? ''))
    return { kind: 'declined', code, error: `${sender} may not send this MMS. ${error}` };
  const isAboutFiles = FILES_REFUSED.test(code ?? '') || [413, 415].includes(reply.status);
  return isAboutFiles ? { kind: 'declined', code, error } : outcomeOfReply(reply, sender);
}

/** Only a call that got no reply may have sent the message. Any other error stopped it before it was sent. */
export function outcomeOfError(error: unknown): SendOutcome {
  if (error instanceof OutboundHttpError) return outcomeOfNoReply('RingCentral', error);
  const { code, restMs, isSelfImposed } = error instanceof RingCentralError ? error.details : {};
  if (isSelfImposed) return { kind: 'deferred', waitMs: restMs ?? 0 };
  return { kind: 'unavailable', error: describeError(error), code, restMs };
}

/**
 * Adjusts a part's failure for the parts that were sent before it. Once any part has been sent, the message must
 * neither go to another carrier nor count as untried.
 */
export function adjustForSentParts(outcome: SendOutcome, sent: number, total: number): SendOutcome {
  if (sent === 0 || !('error' in outcome)) return outcome;
  const error = `Only ${sent} of its ${total} parts left. ${outcome.error}`;
  return outcome.kind === 'rejected'
    ? { ...outcome, error, partlySent: true }
    : { kind: 'unknown', error, code: outcome.code };
}
