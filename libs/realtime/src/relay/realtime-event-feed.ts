import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Batcher, DatabaseSession, databaseUnavailable } from '#platform';
import { EVENTS_CHANNEL, createLineReader } from './notify-payloads.js';
import { SocketAudienceService } from './socket-audience.service.js';
import type { Topic } from './topics.js';

export interface FeedSubscriber {
  /** The same buffer goes to every subscriber, so a backlog is held once. */
  onEvent(json: Buffer): void;
  /** The database connection broke, so events may have been missed. The subscription has ended. */
  onInterrupted(): void;
}

export interface FeedSubscription {
  /** Resolves once no later event can be missed. */
  readonly ready: Promise<void>;
  cancel(): void;
}

/** Hands the events that any process publishes to this process's subscribers. */
@Injectable()
export class RealtimeEventFeed {
  private readonly topics = new Map<Topic, { subscribers: Set<FeedSubscriber>; ready: Promise<void> }>();
  /** The id of this process's audience, for as long as its connection lasts. */
  private audienceId?: Promise<string>;
  /** One write at a time, each of the topics as they then stand. */
  private readonly audienceSaves = new Batcher(async (changed: Topic[]) => {
    const id = await this.ensureListening();
    await this.audiences.save({ id, topics: [...this.topics.keys()] });
    return changed;
  });

  constructor(
    private readonly session: DatabaseSession,
    private readonly audiences: SocketAudienceService,
  ) {}

  subscribe(topic: Topic, subscriber: FeedSubscriber): FeedSubscription {
    const entry = this.topics.get(topic) ?? { subscribers: new Set(), ready: this.announceTopic(topic) };
    this.topics.set(topic, entry);
    entry.subscribers.add(subscriber);
    const cancel = (): void => {
      entry.subscribers.delete(subscriber);
      if (entry.subscribers.size > 0 || this.topics.get(topic) !== entry) return;
      this.topics.delete(topic);
      // A topic that stays saved costs only some needless publishing, until the next save.
      this.audienceSaves.add(topic).catch(() => undefined);
    };
    return { ready: entry.ready, cancel };
  }

  private async announceTopic(topic: Topic): Promise<void> {
    await this.audienceSaves.add(topic);
    await this.audiences.waitForCachesToExpire();
  }

  private ensureListening(): Promise<string> {
    return (this.audienceId ??= this.startListening().catch((error: unknown) => {
      this.audienceId = undefined;
      throw error;
    }));
  }

  /** The lock shares its connection with LISTEN, so losing it is how a gap in the feed is noticed. */
  private async startListening(): Promise<string> {
    const id = `audience:${randomUUID()}`;
    const lock = await this.session.tryLock(id);
    await this.session.listen(
      EVENTS_CHANNEL,
      createLineReader((line) => this.deliverLine(line)),
    );
    if (!lock || lock.lost.aborted) throw databaseUnavailable();
    lock.lost.addEventListener('abort', () => this.interruptAll());
    return id;
  }

  private deliverLine(line: string): void {
    const space = line.indexOf(' ');
    const json = Buffer.from(line.slice(space + 1));
    for (const topic of line.slice(0, space).split(',')) {
      for (const subscriber of this.topics.get(topic)?.subscribers ?? []) subscriber.onEvent(json);
    }
  }

  private interruptAll(): void {
    const subscribers = [...this.topics.values()].flatMap((entry) => [...entry.subscribers]);
    this.audienceId = undefined;
    this.topics.clear();
    for (const subscriber of subscribers) subscriber.onInterrupted();
  }
}
