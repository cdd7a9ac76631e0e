import { Injectable } from '@nestjs/common';
import { eventPayload, type MessageEvent, type MessageObserver } from '#messages';
import { DatabaseService, LaneQueueService, type Tx } from '#platform';
import { DELIVERY_ID } from '../deliveries/webhook-delivery.entity.js';
import { triggerPayload } from '../payloads.js';
import { endpointLane } from './endpoint-lane.js';
import {
  type NewDelivery,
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

    const matches = subscribers
      .map((endpoint) => ({ endpoint, wanted: events.filter((event) => wantsEvent(endpoint, event)) }))
      .filter(({ wanted }) => wanted.length > 0);
    if (matches.length === 0) return;

    const deliveries = matches.flatMap(({ endpoint, wanted }) =>
      wanted.map((event) => toDelivery(endpoint, event)),
    );
    await this.queue.insertDeliveries(tx, deliveries);
    this.database.afterCommit(tx, () => {
      for (const { endpoint } of matches) this.laneQueue.wake(endpointLane(endpoint.id, endpoint.tenantId));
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

function toDelivery({ id: endpointId, kind }: SubscribedEndpoint, event: MessageEvent): NewDelivery {
  return {
    id: DELIVERY_ID.create(),
    endpointId,
    messageId: event.id,
    event: isInbound(event) ? 'sms_inbound' : 'sms_status',
    payload: kind === 'trigger' ? triggerPayload(event) : eventPayload(event),
  };
}
