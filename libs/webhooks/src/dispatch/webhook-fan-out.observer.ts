import { Injectable } from '@nestjs/common';
import { eventPayload, type MessageEvent, type MessageObserver } from '#messages';
import { DatabaseService, LaneQueueService, type Tx } from '#platform';
import { isPlainStatus, plainStatusDeliveryId } from '../deliveries/plain-status-delivery.js';
import { DELIVERY_ID } from '../deliveries/webhook-delivery.entity.js';
import type { EventStatus } from '../endpoints/webhook-endpoint.entity.js';
import { triggerPayload } from '../payloads.js';
import { CallbackEndpointResolver } from './callback-endpoint-resolver.js';
import { endpointLane } from './endpoint-lane.js';
import { OUTBOX_SLICE_SIZE } from './outbox-slice.entity.js';
import {
  type NewDelivery,
  type NewOutboxSlice,
  type SubscribedEndpoint,
  WebhookQueueRepository,
} from './webhook-queue.repository.js';

/** No app has this many endpoints, so the place is free for the one callback that a message may have. */
const CALLBACK_PLACE = 0xfff;

/** An endpoint with the events that it gets. */
interface Audience {
  readonly endpoint: Pick<SubscribedEndpoint, 'id' | 'kind' | 'tenantId'>;
  /** Numbers the endpoint among those of its app. */
  readonly place: number;
  readonly events: readonly MessageEvent[];
}

/**
 * The first step of sending a webhook: turns message events into deliveries, one for each endpoint that wants
 * the event and one for the message's own callback. It runs in the transaction that stores the events, so an event is
 * never committed without its deliveries.
 *
 * Nothing is sent from here. After the commit it wakes each endpoint's lane (its queue of deliveries), and a
 * worker carries on in `WebhookLaneHandler.takeTurn`.
 */
@Injectable()
export class WebhookFanOutObserver implements MessageObserver {
  readonly waitsForMedia = true;

  constructor(
    private readonly database: DatabaseService,
    private readonly queue: WebhookQueueRepository,
    private readonly laneQueue: LaneQueueService,
    private readonly callbackEndpoints: CallbackEndpointResolver,
  ) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const audiences = [
      ...(await this.findSubscribers(tx, events)),
      ...(await this.findCallbacks(tx, events)),
    ];
    const deliveries = audiences.flatMap((audience) =>
      audience.events
        .filter((event) => !isPlainStatus(event))
        .map((event) => toDelivery(audience.endpoint, event)),
    );
    await this.queue.insertDeliveries(tx, deliveries, audiences.flatMap(toSlices));
    this.database.afterCommit(tx, () => {
      for (const { endpoint } of audiences) this.laneQueue.wake(endpointLane(endpoint.id, endpoint.tenantId));
    });
  }

  private async findSubscribers(tx: Tx, events: readonly MessageEvent[]): Promise<Audience[]> {
    // A status belongs to the app that sent the message, and an inbound message to its whole tenant.
    const appIds = new Set(events.filter((event) => !isInbound(event)).map(({ appId }) => appId));
    const tenantIds = new Set(events.filter(isInbound).map(({ tenantId }) => tenantId));
    const subscribers = await this.queue.findSubscribers(tx, [...appIds], [...tenantIds]);

    const endpointsPerApp = new Map<string, number>();
    return subscribers.flatMap((endpoint) => {
      const place = endpointsPerApp.get(endpoint.appId) ?? 0;
      endpointsPerApp.set(endpoint.appId, place + 1);
      const wanted = events.filter((event) => wantsEvent(endpoint, event));
      return wanted.length > 0 ? { endpoint, place, events: wanted } : [];
    });
  }

  private async findCallbacks(tx: Tx, events: readonly MessageEvent[]): Promise<Audience[]> {
    return (await this.callbackEndpoints.resolve(tx, events)).map((each) => ({
      ...each,
      place: CALLBACK_PLACE,
    }));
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

function toSlices({ endpoint: { id: endpointId }, place, events }: Audience): NewOutboxSlice[] {
  const slices: NewOutboxSlice[] = [];
  const open = new Map<EventStatus, NewOutboxSlice>();
  for (const event of events) {
    if (!isPlainStatus(event)) continue;
    const { status, at, carrierRef } = event;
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
    slice.deliveryIds.push(plainStatusDeliveryId(event, place));
    slice.carrierRefs.push(carrierRef);
  }
  return slices;
}

function toDelivery({ id: endpointId, kind }: Audience['endpoint'], event: MessageEvent): NewDelivery {
  return {
    id: DELIVERY_ID.create(),
    endpointId,
    messageId: event.id,
    event: isInbound(event) ? 'sms_inbound' : 'sms_status',
    payload: kind === 'trigger' ? triggerPayload(event) : eventPayload(event),
  };
}
