import { Injectable } from '@nestjs/common';
import { eventPayload, type MessageEvent, type MessageObserver } from '#messages';
import { DatabaseService, LaneQueueService, type Tx } from '#platform';
import { DELIVERY_ID } from '../deliveries/webhook-delivery.entity.js';
import type { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';
import { triggerPayload } from '../payloads.js';
import { endpointLane } from './endpoint-lane.js';

interface Subscriber extends Pick<
  WebhookEndpoint,
  'id' | 'appId' | 'kind' | 'events' | 'statuses' | 'phoneNumber'
> {
  readonly tenantId: string;
}

/** Disabled endpoints too: their lanes log what they miss. */
const SUBSCRIBERS = {
  name: 'webhook-subscribers',
  text: `
    SELECT endpoint.id, app_id AS "appId", tenant_id AS "tenantId", kind, events, statuses, phone_number AS "phoneNumber"
    FROM apps JOIN webhook_endpoints endpoint ON app_id = apps.id
    WHERE (apps.id = ANY ($1) OR tenant_id = ANY ($2)) AND is_active AND url IS NOT NULL`,
};

/** The payload goes as JSON within JSON, which PostgreSQL keeps byte for byte. */
const INSERT = {
  name: 'webhook-deliveries-insert',
  text: `
    INSERT INTO webhook_deliveries (id, endpoint_id, message_id, event, payload, due_at)
    SELECT id, "endpointId", "messageId", event, payload::text, date_trunc('milliseconds', now())
    FROM json_to_recordset($1) AS given (id text, "endpointId" text, "messageId" text, event text, payload json)`,
};

/** Turns events into deliveries, in the transaction that stores the events. */
@Injectable()
export class WebhookFanOutObserver implements MessageObserver {
  constructor(
    private readonly database: DatabaseService,
    private readonly laneQueue: LaneQueueService,
  ) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const owners = (inbound: boolean): unknown[] => [
      ...new Set(events.filter((event) => isInbound(event) === inbound).map(ownerOf)),
    ];
    const subscribers = await this.database.query<Subscriber>(SUBSCRIBERS, [owners(false), owners(true)], tx);
    const called = subscribers
      .map((subscriber) => ({ subscriber, wanted: events.filter((event) => wants(subscriber, event)) }))
      .filter(({ wanted }) => wanted.length > 0);
    if (called.length === 0) return;

    const rows = called.flatMap(({ subscriber, wanted }) => wanted.map((event) => toRow(subscriber, event)));
    await this.database.query(INSERT, [JSON.stringify(rows)], tx);
    this.database.afterCommit(tx, () => {
      for (const { subscriber } of called)
        this.laneQueue.wake(endpointLane(subscriber.id, subscriber.tenantId));
    });
  }
}

const isInbound = ({ status }: MessageEvent): boolean => status === 'received';

/** An inbound text belongs to its whole tenant, and a status to the app that sent the text. */
const ownerOf = (event: MessageEvent): string | null => (isInbound(event) ? event.tenantId : event.appId);

function wants(subscriber: Subscriber, { status, tenantId, appId, to }: MessageEvent): boolean {
  const { events, statuses, phoneNumber } = subscriber;
  if (status === 'received') {
    return tenantId === subscriber.tenantId && events.includes('sms_inbound') && (phoneNumber ?? to) === to;
  }
  return appId === subscriber.appId && events.includes('sms_status') && statuses.includes(status);
}

function toRow({ id: endpointId, kind }: Subscriber, event: MessageEvent): object {
  return {
    id: DELIVERY_ID.create(),
    endpointId,
    messageId: event.id,
    event: isInbound(event) ? 'sms_inbound' : 'sms_status',
    payload: kind === 'trigger' ? triggerPayload(event) : eventPayload(event),
  };
}
