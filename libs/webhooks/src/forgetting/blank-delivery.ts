/** What is left of a delivery once its message has been redacted, or a number in it has been erased. */
import type { ErasureSubject } from '#erasures';
import type { ForgottenMessage } from '#messages';
import type { DeliveryContent } from './delivery-contents.repository.js';

/** The fields of any payload that can hold a text or a number. A trigger's payload has `text` in place of `body`. */
interface Payload {
  from?: string;
  to?: string;
  body?: string;
  text?: string;
  media?: unknown;
  error?: string;
  rcMessageId?: string;
  reference?: string;
  redacted?: boolean;
}

export function blankDelivery(delivery: DeliveryContent, message: ForgottenMessage): DeliveryContent {
  const { from, to, carrierRef, reference } = message.kept;
  // A plain status delivery, which is the usual kind, holds nothing to blank unless its receiver has replied with a body.
  if (delivery.payload === null && delivery.log.length === 0 && carrierRef !== null) return delivery;
  return withoutReplies(
    editPayload({ ...delivery, carrierRef: carrierRef && delivery.carrierRef }, (payload) => {
      if (carrierRef === null) delete payload.rcMessageId;
      if (reference === null) delete payload.reference;
      payload.error &&= message.scrub(payload.error);
      if (payload.from !== undefined) blankText(Object.assign(payload, { from, to }));
    }),
  );
}

/** Works from the delivery alone, because its message may be another person's, or long deleted. */
export function eraseFromDelivery(delivery: DeliveryContent, subject: ErasureSubject): DeliveryContent {
  const { from } = JSON.parse(delivery.payload ?? '{}') as Payload;
  const isOwn = subject.isWholeTenant || (from !== undefined && subject.includes(from));
  const edited = editPayload(delivery, (payload) => {
    payload.from &&= subject.scrubAddress(payload.from);
    payload.to &&= subject.scrubAddress(payload.to);
    for (const field of ['body', 'text', 'error', 'reference'] as const)
      payload[field] &&= subject.scrub(payload[field]);
    if (payload.rcMessageId && subject.scrub(payload.rcMessageId) !== payload.rcMessageId)
      delete payload.rcMessageId;
    if (isOwn && from !== undefined) blankText(payload);
  });
  const carrierRef =
    edited.carrierRef && subject.scrub(edited.carrierRef) === edited.carrierRef ? edited.carrierRef : null;
  const scrubbed = { ...edited, carrierRef, ...subject.scrubJson({ error: edited.error, log: edited.log }) };
  // An attempt that is in flight carries the old payload, so its reply must not be stored either.
  return isOwn || edited.payload !== delivery.payload ? withoutReplies(scrubbed) : scrubbed;
}

function editPayload(delivery: DeliveryContent, edit: (payload: Payload) => void): DeliveryContent {
  if (delivery.payload === null) return delivery;
  const payload = JSON.parse(delivery.payload) as Payload;
  edit(payload);
  return { ...delivery, payload: JSON.stringify(payload) };
}

function blankText(payload: Payload): void {
  payload['text' in payload ? 'text' : 'body'] = '';
  delete payload.media;
  payload.redacted = true;
}

/** A receiver may echo the payload in any encoding, so its replies are dropped rather than searched. */
function withoutReplies(delivery: DeliveryContent): DeliveryContent {
  return { ...delivery, redacted: true, log: delivery.log.map(({ reply, ...attempt }) => attempt) };
}
