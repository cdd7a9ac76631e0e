import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { appsManagedBy } from '#apps';
import type { TimelineEntry, TimelineSource } from '#messages';
import { DatabaseService } from '#platform';
import { WebhookDelivery } from './webhook-delivery.entity.js';

/** Adds to a message's timeline the attempts at the endpoints that the caller reaches. */
@Injectable()
export class WebhookTimelineSource implements TimelineSource {
  constructor(private readonly database: DatabaseService) {}

  async entriesOf(caller: Principal, messageId: string): Promise<TimelineEntry[]> {
    const deliveries = await this.database.manager.find(WebhookDelivery, {
      select: { id: true, event: true, log: true },
      where: { messageId, endpoint: { app: appsManagedBy(caller) } },
    });
    return deliveries.flatMap(({ id, event, log }) =>
      log.map(({ at, status, error }): TimelineEntry => ({
        at: new Date(at),
        type: 'webhook',
        deliveryId: id,
        code: status?.toString(),
        detail: error ? `${event} failed: ${error}` : `${event} succeeded`,
      })),
    );
  }
}
