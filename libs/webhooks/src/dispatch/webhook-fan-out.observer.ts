import { Injectable } from '@nestjs/common';
import { eventPayload, type MessageEvent, type MessageObserver } from '#messages';
import { DatabaseService, LaneQueueService, type Tx } from '#platform';
import {
  isPlainStatus,
  plainStatusDeliveryId,
  type PlainStatusEvent,
} from '../deliveries/plain-status-delivery.js';
import { DELIVERY_ID } from '../deliveries/webhook-delivery.entity.js';
import type { EventStatus } from '../endpoints/webhook-endpoint.entity.js';
import { triggerPayload } from '../payloads.js';
import { endpointLane } from './endpoint-lane.js';
import { OUTBOX_SLICE_SIZE } from './outbox-slice.entity.js';
import {
  type NewDelivery,
  type NewOutboxSlice,
  type SubscribedEndpoint,
  WebhookQueueRepository,
} from './webhook-queue.repository.js';

/**
 * The first step of sending a webhook: turns message events into deliveries, one for each endpoint that wants
 * the event. It runs in the transaction that stores the events, so an event is never committed without its
 * deliveries.
 *
 * Nothing is sent from here. After the commit it wakes each endpoint's lane (its queue of deliveries), and a
 * worker carries on in `WebhookLaneHandler.takeTurn`.
 */
@Injectable()
export class WebhookFanOutObserver implements MessageObserver {
  constructor(
    private readonly database: DatabaseService,
    private readonly queue: WebhookQueueRepository,
    private readonly laneQueue: LaneQueueService,
  ) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    // A status belongs to the app that sent the message, and an inbound message to its whole tenant.
    const appIds = new Set(events.filter((event) => !isInbound(event)).map(({ appId }) => appId));
    const tenantIds = new Set(events.filter(isInbound).map(({ tenantId }) => tenantId));
    const subscribers = await this.queue.findSubscribers(tx, [...appIds], [...tenantIds]);

    const deliveries: NewDelivery[] = [];
    const slices: NewOutboxSlice[] = [];
    const woken: SubscribedEndpoint[] = [];
    const endpointsPerApp = new Map<string, number>();
    for (const endpoint of subscribers) {
      const place = endpointsPerApp.get(endpoint.appId) ?? 0;
      endpointsPerApp.set(endpoint.appId, place + 1);
      const wanted = events.filter((event) => wantsEvent(endpoint, event));
      if (wanted.length > 0) woken.push(endpoint);
      slices.push(...toSlices(endpoint, place, wanted.filter(isPlainStatus)));
      for (const event of wanted) if (!isPlainStatus(event)) deliveries.push(toDelivery(endpoint, event));
    }

    await this.queue.insertDeliveries(tx, deliveries, slices);
    this.database.afterCommit(tx, () => {
      for (const endpoint of woken) this.laneQueue.wake(endpointLane(endpoint.id, endpoint.tenantId));
    });
  }
}

const isInbound = ({ status }: MessageEvent): boolean => status === 'received';

function wantsEvent(endpoint: SubscribedEndpoint, { status, tenantId, appId, to }: MessageEvent): boolean {
  const { events, statuses, phoneNumber } = endpoint;
  if (status === 'received') {
    const isForItsNumber = phoneNumber === null || phoneNumber === to;
    return tenantId === endpoint.tenantId && events.includes('sms_inbound') && isForItsNumber;
  }
  return appId === endpoint.appId && events.includes('sms_status') && statuses.includes(status);
}

/** `place` numbers the endpoint among those of its app. */
function toSlices(
  { id: endpointId }: SubscribedEndpoint,
  place: number,
  events: readonly PlainStatusEvent[],
): NewOutboxSlice[] {
  const slices: NewOutboxSlice[] = [];
  const open = new Map<EventStatus, NewOutboxSlice>();
  for (const { id, status, at, carrierRef } of events) {
    let slice = open.get(status);
    if (slice?.createdAt !== at || slice.done.length === OUTBOX_SLICE_SIZE) {
      slice = {
        endpointId,
        messageStatus: status,
        createdAt: at,
        done: '',
        deliveryIds: [],
        carrierRefs: [],
      };
      open.set(status, slice);
      slices.push(slice);
    }
    slice.done += '0';
    slice.deliveryIds.push(plainStatusDeliveryId(id, status, place));
    slice.carrierRefs.push(carrierRef);
  }
  return slices;
}

function toDelivery({ id: endpointId, kind }: SubscribedEndpoint, event: MessageEvent): NewDelivery {
  return {
    id: DELIVERY_ID.create(),
    endpointId,
    messageId: event.id,
    event: isInbound(event) ? 'sms_inbound' : 'sms_status',
    payload: kind === 'trigger' ? triggerPayload(event) : eventPayload(event),
  };
}
