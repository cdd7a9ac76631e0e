import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { DatabaseService, DatabaseSession, MINUTE, PeriodicTask, type Tx } from '#platform';
import { SocketAudience } from './socket-audience.entity.js';
import type { Topic } from './topics.js';

const TOPIC_CACHE_MS = 200;
/** A timer may fire a little early. */
const TIMER_MARGIN_MS = 10;

/**
 * Tells the processes that change messages what anyone listens to, so that they publish nothing else.
 * A process trusts what it has read for `VIEW_MS`, however many batches pass meanwhile, and a socket with a
 * new topic waits that long before its `auth_ok`. By then every view that lacks the topic has lapsed, so
 * no later event is missed, and no process has to answer or even be known.
 */
@Injectable()
export class SocketAudienceService {
  private cache = { topics: new Set<Topic>(), until: 0 };

  constructor(
    @InjectRepository(SocketAudience) private readonly audiences: Repository<SocketAudience>,
    private readonly database: DatabaseService,
    private readonly session: DatabaseSession,
  ) {}

  async getSubscribedTopics(tx: Tx): Promise<ReadonlySet<Topic>> {
    const askedAt = performance.now();
    if (askedAt < this.cache.until) return this.cache.topics;
    const rows = await this.database.query<SocketAudience>('SELECT topics FROM socket_audiences', [], tx);
    this.cache = { topics: new Set(rows.flatMap(({ topics }) => topics)), until: askedAt + TOPIC_CACHE_MS };
    return this.cache.topics;
  }

  async save(audience: SocketAudience): Promise<void> {
    if (audience.topics.length > 0) await this.audiences.upsert(audience, ['id']);
    else await this.audiences.delete({ id: audience.id });
  }

  /** Resolves once every process acts on what has been saved. */
  async waitForCachesToExpire(): Promise<void> {
    await sleep(TOPIC_CACHE_MS + TIMER_MARGIN_MS);
  }

  /** An audience whose lock is free has lost its process, or its process has lost the database. */
  @PeriodicTask({ name: 'forget-dead-audiences', everyMs: MINUTE })
  async deleteDeadAudiences(): Promise<void> {
    for (const { id } of await this.audiences.find({ select: { id: true } })) {
      const lock = await this.session.tryLock(id);
      if (lock) await this.audiences.delete({ id }).finally(() => lock.release());
    }
  }
}
