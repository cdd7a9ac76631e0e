/** Reads records of the message store, which is RingCentral's history of one user's sent and received messages. */
import {
  type DeliveryReceipt,
  type InboundMediaSource,
  type InboundMessage,
  inboundParties,
} from '../../carrier-events.js';
import type { Carrier } from '../../carrier.entity.js';
import { stringOf } from '../../http-helpers/http-replies.js';
import { partyOf, recordsOf } from './api/account.js';

/** These codes mean that the recipient's network gave no status, so the message may well have arrived. */
const NO_STATUS = /^SMS-CAR-(104|199)$/;
const OPTED_OUT = /-413$/;

/** Explanations of RingCentral's error codes. The prefix matters too: RC-410 and CAR-410 mean different things. */
const DELIVERY_ERRORS: readonly (readonly [RegExp, string])[] = [
  [OPTED_OUT, 'the recipient has opted out'],
  [/(RC-410|UP-410|CAR-400|CAR-411)$/, 'the number is invalid, or cannot take SMS'],
  [/(-430|CAR-435)$/, 'the text was filtered as spam'],
  [/-43[234]$/, 'the text is too long or malformed'],
  [/(-414|UP-431|CAR-46[01]|RC-50[34])$/, 'the sender is not set up for SMS'],
  [/(RC-403|CAR-45[012])$/, 'a sending quota is used up'],
];

/** Returns the delivery receipt for an outbound record, or undefined if its status is not final. */
export function receiptOf(record: Record<string, unknown>): DeliveryReceipt | undefined {
  const [ref, status, code] = [record.id, record.messageStatus, record.deliveryErrorCode].map(stringOf);
  if (!ref) return undefined;
  if (status === 'Delivered') return { ref, status: 'delivered' };
  if ((status !== 'DeliveryFailed' && status !== 'SendingFailed') || NO_STATUS.test(code ?? ''))
    return undefined;
  const reason = DELIVERY_ERRORS.find(([codes]) => codes.test(code ?? ''))?.[1];
  const error = `RingCentral reports ${status}${reason ? `: ${reason}` : ''}${code ? ` (${code})` : ''}`;
  return { ref, status: 'failed', error, code, optedOut: OPTED_OUT.test(code ?? '') };
}

/**
 * Returns the inbound message in a record, if it is one. A webhook event has the same fields, so it can be read too.
 */
export function inboundMessageOf(
  carrier: Carrier,
  record: Record<string, unknown>,
): InboundMessage | undefined {
  const { direction, type = 'SMS', availability = 'Alive' } = record;
  if (direction !== 'Inbound' || type !== 'SMS' || availability === 'Purged') return undefined;
  // A group message lists all its recipients, and marks our number as the target.
  const recipients = recordsOf(record.to);
  const to = partyOf(recipients.find(({ target }) => target === true) ?? recipients[0]);
  const [ref, from] = [stringOf(record.id), partyOf(record.from)];
  return ref && from && to
    ? {
        ref,
        ...inboundParties(carrier, from, to),
        body: stringOf(record.subject) ?? '',
        media: mediaOf(record),
      }
    : undefined;
}

/** An MMS has the type `SMS` too. Every message's text is among its attachments, with the type `Text`. */
function mediaOf({ attachments }: Record<string, unknown>): InboundMediaSource[] {
  return recordsOf(attachments).flatMap(({ type, uri, contentType }) =>
    type === 'MmsAttachment' && typeof uri === 'string'
      ? { url: uri, contentType: stringOf(contentType) }
      : [],
  );
}
