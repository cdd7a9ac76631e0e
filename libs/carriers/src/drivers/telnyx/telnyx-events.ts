/** Reads Telnyx's webhooks. Each holds one event, whose `payload` is the message as it then stood. */
import { InvalidInputError } from '#platform';
import { receivedAtIfLate } from '../../callbacks/callback-fields.js';
import type { CallbackReport, CallbackRequest } from '../../callbacks/callback-request.js';
import type { DeliveryReceipt, InboundMediaSource, InboundMessage } from '../../carrier-events.js';
import { toFailure } from '../../http-helpers/carrier-errors.js';
import { jsonOf, listOf, objectOf, stringOf } from '../../http-helpers/http-replies.js';
import { firstErrorCodeOf, TELNYX_ERRORS } from './telnyx-outcomes.js';

type Payload = Record<string, unknown>;

const DELIVERED_STATUSES = ['delivered', 'read'];
/** `delivery_unconfirmed` is not among them: it means only that the recipient's network sent no receipt. */
const FAILED_STATUSES = ['sending_failed', 'delivery_failed', 'expired'];

export function readTelnyxEvent({ bytes, messageId }: CallbackRequest): CallbackReport {
  const event = objectOf(jsonOf({ body: bytes.toString() }).data);
  const payload = objectOf(event.payload);
  switch (event.event_type) {
    case 'message.received':
      return { inbound: [toInbound(payload)] };
    case 'message.sent':
    case 'message.finalized':
      return { receipts: [{ ...toReceipt(payload), messageId }] };
    case undefined:
      throw new InvalidInputError("data.event_type is required: set the profile's webhooks to API v2");
    default:
      return {};
  }
}

function toReceipt(payload: Payload): DeliveryReceipt {
  const ref = required(payload.id, 'id');
  const status = stringOf(recipientOf(payload).status) ?? '';
  if (!FAILED_STATUSES.includes(status))
    return { ref, status: DELIVERED_STATUSES.includes(status) ? 'delivered' : 'sent' };
  const code = firstErrorCodeOf(payload);
  return { ref, ...toFailure(`Telnyx reports ${status}`, TELNYX_ERRORS.get(code)?.[1], code ?? status) };
}

function toInbound(payload: Payload): InboundMessage {
  return {
    ref: required(payload.id, 'id'),
    from: required(objectOf(payload.from).phone_number, 'from.phone_number'),
    to: required(recipientOf(payload).phone_number, 'to[0].phone_number'),
    body: stringOf(payload.text) ?? '',
    media: listOf(payload.media).flatMap(toMediaSource),
    receivedAt: receivedAtIfLate(stringOf(payload.received_at)),
    optedOut: stringOf(payload.autoresponse_type)?.toUpperCase() === 'STOP',
  };
}

function toMediaSource(entry: unknown): InboundMediaSource[] {
  const { url, content_type: contentType } = objectOf(entry);
  return typeof url === 'string' ? [{ url, contentType: stringOf(contentType) }] : [];
}

function recipientOf({ to }: Payload): Payload {
  return objectOf(listOf(to)[0]);
}

function required(value: unknown, path: string): string {
  const text = stringOf(value);
  if (text === undefined) throw new InvalidInputError(`data.payload.${path} is required`);
  return text;
}
