import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { eventPayload, type MessageEvent, type MessageObserver } from '#messages';
import { DatabaseService, type Tx } from '#platform';
import { Tenant } from '#tenants';
import { EVENTS_CHANNEL, toNotifyPayloads } from './notify-payloads.js';
import { SocketAudienceService } from './socket-audience.service.js';
import { isSubtreeTopic, topicsCovering } from './topics.js';

const NOTIFY = 'SELECT pg_notify($1, payload) FROM unnest($2::text[]) AS payload';

/** Publishes the events that someone listens to. They leave at the commit, and never if it rolls back. */
@Injectable()
export class RealtimeEventObserver implements MessageObserver {
  /** A tenant never moves, so its path is read once. */
  private readonly tenantPaths = new Map<string, readonly string[]>();

  constructor(
    private readonly database: DatabaseService,
    private readonly audiences: SocketAudienceService,
  ) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const wanted = await this.audiences.getSubscribedTopics(tx);
    if (wanted.size === 0) return;
    if ([...wanted].some(isSubtreeTopic)) await this.cacheTenantPaths(tx, events);
    const lines = events.flatMap((event) => {
      const covering = topicsCovering(event.tenantId, this.tenantPaths.get(event.tenantId) ?? []);
      const topics = covering.filter((topic) => wanted.has(topic));
      return topics.length > 0 ? `${topics.join(',')} ${JSON.stringify(eventPayload(event))}` : [];
    });
    if (lines.length > 0) await this.database.query(NOTIFY, [EVENTS_CHANNEL, toNotifyPayloads(lines)], tx);
  }

  private async cacheTenantPaths(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const unknown = new Set(events.map(({ tenantId }) => tenantId).filter((id) => !this.tenantPaths.has(id)));
    if (unknown.size === 0) return;
    for (const { id, path } of await tx.findBy(Tenant, { id: In([...unknown]) }))
      this.tenantPaths.set(id, path);
  }
}
