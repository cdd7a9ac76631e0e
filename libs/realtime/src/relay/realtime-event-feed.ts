import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Batcher, DatabaseSession, databaseUnavailableError } from '#platform';
import { createLineReader, EVENTS_CHANNEL } from './notify-payloads.js';
import { SocketAudienceService } from './socket-audience.service.js';
import type { Topic } from './topics.js';

export interface FeedSubscriber {
  /** Every subscriber is given the same buffer, so an event that slow clients have not read is in memory once. */
  onEvent(json: Buffer): void;
  /** The database connection broke, so events may have been missed. The subscription has ended. */
  onInterrupted(): void;
}

export interface FeedSubscription {
  /** Resolves once every process publishes the topic. From then on, no event is missed. */
  readonly ready: Promise<void>;
  cancel(): void;
}

/**
 * The receiving end of the relay. It listens for the events that `RealtimeEventObserver` publishes in any
 * process, and hands each to this process's subscribers of its topic.
 *
 * Only topics that have a subscriber are published, so the feed also keeps this process's list of topics (its
 * `SocketAudience`) up to date in the database.
 */
@Injectable()
export class RealtimeEventFeed {
  private readonly topics = new Map<Topic, { subscribers: Set<FeedSubscriber>; ready: Promise<void> }>();
  /** The id of this process's `SocketAudience` row. A new database connection gets a new id. */
  private audienceId?: Promise<string>;
  /** Saves the list of topics. Writes run one at a time, and each stores the whole list as it then stands. */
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
      // If this save fails, the topic is published needlessly until the next one, which is harmless.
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

  /**
   * Takes an advisory lock named after the audience, and starts to `LISTEN`. Both use the same connection, so
   * losing the lock means that events may have been missed. The lock also shows others that this process is
   * alive.
   */
  private async startListening(): Promise<string> {
    this.session.assertCanListen('The WebSocket');
    const id = `audience:${randomUUID()}`;
    const lock = await this.session.tryLock(id);
    await this.session.listen(
      EVENTS_CHANNEL,
      createLineReader((line) => this.deliverLine(line)),
    );
    if (!lock || lock.lost.aborted) throw databaseUnavailableError();
    lock.lost.addEventListener('abort', () => this.interruptAll());
    return id;
  }

  /** A line is the topics, separated by commas, then a space, then the event as JSON. */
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
