import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { appsManagedBy } from '#apps';
import type { TimelineEntry, TimelineSource } from '#messages';
import { attemptsOf } from './attempts-of.js';
import { WebhookDeliveriesRepository } from './webhook-deliveries.repository.js';

/**
 * Adds webhook attempts to the timeline of a message. A caller sees only the attempts at the endpoints of the
 * apps that it manages.
 */
@Injectable()
export class WebhookTimelineSource implements TimelineSource {
  constructor(private readonly deliveries: WebhookDeliveriesRepository) {}

  async findEntries(caller: Principal, messageId: string): Promise<TimelineEntry[]> {
    const deliveries = await this.deliveries.findAttemptLogs(messageId, appsManagedBy(caller));
    return deliveries.flatMap(({ id, event, ...attempts }) =>
      attemptsOf(attempts).map(({ at, status, error, replyError }): TimelineEntry => ({
        at: new Date(at),
        type: 'webhook',
        deliveryId: id,
        code: status?.toString(),
        detail: error
          ? `${event} failed: ${error}`
          : `${event} succeeded${replyError ? `; a reply was not sent: ${replyError}` : ''}`,
      })),
    );
  }
}
