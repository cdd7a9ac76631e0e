/**
 * Nearly all deliveries say that a message was sent or delivered, and nothing more. Such a *plain status* delivery is
 * stored as little as can be. Its payload is built again whenever it is needed, and its id is made from its message's,
 * so that the index on ids also finds it by its message.
 */
import { Between, type FindOptionsWhere, IsNull, Not } from 'typeorm';
import {
  callersReferenceOf,
  EVENT_STATUSES,
  type MessageEvent,
  type MessageFacts,
  statusPayload,
} from '#messages';
import type { EventStatus } from '../endpoints/webhook-endpoint.entity.js';
import type { WebhookDelivery } from './webhook-delivery.entity.js';

const idPrefixOf = (messageId: string): string => messageId.replace('msg_', 'whd_');

/** Returns the id of the message that a plain status delivery is about. */
export const messageIdOf = (deliveryId: string): string => `msg_${deliveryId.slice(4, 16)}`;

/** The same in SQL. */
export const messageIdOfDelivery = (deliveryId: string): string => `'msg_' || substr(${deliveryId}, 5, 12)`;

export type PlainStatusEvent = MessageEvent & { readonly status: EventStatus; readonly error: null };

export function isPlainStatus(event: MessageEvent): event is PlainStatusEvent {
  return event.status !== 'received' && event.error === null;
}

/** Is added to the digit of an id that stands for the status, if the message has a reference. */
const HAS_REFERENCE = 8;

/** A message reaches each status once, so the id is unique if `place` tells apart the endpoints that get that event. */
export function plainStatusDeliveryId(event: PlainStatusEvent, place: number): string {
  const digit =
    EVENT_STATUSES.indexOf(event.status) + (callersReferenceOf(event) === null ? 0 : HAS_REFERENCE);
  return idPrefixOf(event.id) + digit.toString(16) + place.toString(16).padStart(3, '0');
}

/** A plain status delivery does not store its message's reference. Its id tells whether there is one to read. */
export function needsReference({ id, payload }: Pick<WebhookDelivery, 'id' | 'payload'>): boolean {
  return payload === null && Number.parseInt(id.charAt(16), 16) >= HAS_REFERENCE;
}

/** Returns the two conditions, each of which an index serves, that together find the deliveries of a message. */
export function whereMessageIs(messageId: string): FindOptionsWhere<WebhookDelivery>[] {
  const prefix = idPrefixOf(messageId);
  return [
    { messageId, id: Between(`${prefix}0000`, `${prefix}ffff`) },
    { messageId, payload: Not(IsNull()) },
  ];
}

export type PayloadSource = Pick<
  WebhookDelivery,
  'id' | 'payload' | 'messageId' | 'messageStatus' | 'carrierRef' | 'createdAt'
>;

/** Returns a delivery's event as JSON. `app` is that of its endpoint, and `message` is needed if `needsReference` says so. */
export function payloadOf(
  delivery: PayloadSource,
  app: { readonly id: string; readonly tenantId: string },
  message: MessageFacts | undefined,
): string {
  const { payload, messageId, messageStatus: status, carrierRef, createdAt: at } = delivery;
  if (payload !== null) return payload;
  if (messageId === null || status === null) throw new Error('A delivery has neither a payload nor a status');
  return JSON.stringify(
    statusPayload({
      id: messageId,
      appId: app.id,
      tenantId: app.tenantId,
      status,
      at,
      carrierRef,
      error: null,
      reference: needsReference(delivery) ? (message?.reference ?? null) : null,
    }),
  );
}
