import { Injectable } from '@nestjs/common';
import { eventPayload, type MessageEvent, type MessageObserver } from '#messages';
import type { Tx } from '#platform';
import { RealtimeEventsRepository } from './realtime-events.repository.js';
import { SocketAudienceService } from './socket-audience.service.js';
import { isSubtreeTopic, topicsCovering } from './topics.js';

/**
 * The sending end of the relay. It publishes the message events that a socket in any process is subscribed
 * to, and `RealtimeEventFeed` receives them. It runs in the transaction that stores the events, so they go
 * out at the commit, and never if it rolls back.
 */
@Injectable()
export class RealtimeEventObserver implements MessageObserver {
  readonly waitsForMedia = true;

  /**
   * Each tenant's path: its ancestors and itself. A tenant never changes its parent, so this never goes
   * stale.
   */
  private readonly tenantPaths = new Map<string, readonly string[]>();

  constructor(
    private readonly repository: RealtimeEventsRepository,
    private readonly audiences: SocketAudienceService,
  ) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const subscribed = await this.audiences.getSubscribedTopics(tx);
    if (subscribed.size === 0) return;
    if ([...subscribed].some(isSubtreeTopic)) await this.cacheTenantPaths(tx, events);
    const lines = events.flatMap((event) => {
      const covering = topicsCovering(event.tenantId, this.tenantPaths.get(event.tenantId) ?? []);
      const topics = covering.filter((topic) => subscribed.has(topic));
      return topics.length > 0 ? `${topics.join(',')} ${JSON.stringify(eventPayload(event))}` : [];
    });
    if (lines.length > 0) await this.repository.publish(tx, lines);
  }

  private async cacheTenantPaths(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const unknown = new Set(events.map(({ tenantId }) => tenantId).filter((id) => !this.tenantPaths.has(id)));
    if (unknown.size === 0) return;
    const tenants = await this.repository.findTenantPaths(tx, [...unknown]);
    for (const { id, path } of tenants) this.tenantPaths.set(id, path);
  }
}
