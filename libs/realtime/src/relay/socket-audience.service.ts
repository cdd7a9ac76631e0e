import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { DatabaseSession, MINUTE, PeriodicTask, type Tx } from '#platform';
import { SocketAudience } from './socket-audience.entity.js';
import { SocketAudiencesRepository } from './socket-audiences.repository.js';
import type { Topic } from './topics.js';

const TOPIC_CACHE_MS = 200;
/** Added to the wait, because a timer may fire a little early. */
const TIMER_MARGIN_MS = 10;

/**
 * Shares between processes which topics have a subscriber, so that no other events are published.
 *
 * A publishing process caches the topics for `TOPIC_CACHE_MS`, which spares it a query for each batch of
 * events. A socket with a new topic therefore waits that long before it is sent `auth_ok`. By then every
 * cache that lacks the topic has expired, so no later event is missed, and the processes need not know of
 * each other.
 */
@Injectable()
export class SocketAudienceService {
  private cache = { topics: new Set<Topic>(), until: 0 };

  constructor(
    private readonly audiences: SocketAudiencesRepository,
    private readonly session: DatabaseSession,
  ) {}

  async getSubscribedTopics(tx: Tx): Promise<ReadonlySet<Topic>> {
    const askedAt = performance.now();
    if (askedAt < this.cache.until) return this.cache.topics;
    const topics = await this.audiences.findAllTopics(tx);
    this.cache = { topics, until: askedAt + TOPIC_CACHE_MS };
    return this.cache.topics;
  }

  async save(audience: SocketAudience): Promise<void> {
    if (audience.topics.length > 0) await this.audiences.upsert(audience);
    else await this.audiences.delete(audience.id);
  }

  /** Resolves once every process is sure to see the topics that were saved before the call. */
  async waitForCachesToExpire(): Promise<void> {
    await sleep(TOPIC_CACHE_MS + TIMER_MARGIN_MS);
  }

  /** If an audience's lock can be taken, its process has died or has lost its database connection. */
  @PeriodicTask({ name: 'forget-dead-audiences', everyMs: MINUTE })
  async deleteDeadAudiences(): Promise<void> {
    for (const { id } of await this.audiences.findAllIds()) {
      const lock = await this.session.tryLock(id);
      if (lock) await this.audiences.delete(id).finally(() => lock.release());
    }
  }
}
