import { setTimeout as sleep } from 'node:timers/promises';
import { type BeforeApplicationShutdown, Injectable, Logger } from '@nestjs/common';
import { OutageLogger } from '../logs/outage-logger.js';
import { type Lane, SHARED_QUEUE } from './lane.js';
import { type LaneQueue, QueueBackend } from './queue-backend.js';

/** Under load a lane's turn is running anyway, so calls this close together share one job. */
const WAKE_GAP_MS = 15;

const keyOf = ({ kind, id }: Lane): string => `${kind}-${id}`;

@Injectable()
export class LaneQueueService implements BeforeApplicationShutdown {
  private readonly outage = new OutageLogger(new Logger(LaneQueueService.name), 'Waking a lane');
  private readonly queues = new Map<string, LaneQueue>();
  private readonly waking = new Map<string, { again: boolean }>();
  private readonly running = new Map<string, { again: boolean }>();
  private closed = false;

  constructor(private readonly backend: QueueBackend) {}

  /** Asks for a turn, after the rows have committed. It cannot fail: the workers' timer finds what it misses. */
  wake(lane: Lane): void {
    const key = keyOf(lane);
    const state = this.running.get(key) ?? this.waking.get(key);
    if (state) state.again = true;
    else void this.keepWaking(key, lane);
  }

  /** Runs a turn, and asks for another if it has more to do. Calls to wake the lane meanwhile wait for its end. */
  async runTurn(lane: Lane, turn: () => Promise<boolean>): Promise<void> {
    const state = { again: false };
    this.running.set(keyOf(lane), state);
    const more = await turn().finally(() => this.running.delete(keyOf(lane)));
    if (more || state.again) this.wake(lane);
  }

  /** Adds a lane's job, unless one is waiting already, and resolves with the id of the job that now waits. */
  async enqueue(lane: Lane): Promise<string | undefined> {
    const name = lane.queue ?? SHARED_QUEUE;
    const queue = this.queues.get(name) ?? this.backend.openQueue(name);
    this.queues.set(name, queue);
    try {
      const deduplication = { id: keyOf(lane), keepLastIfActive: true };
      return (await queue.add(lane.kind, lane, { deduplication, removeOnComplete: true, removeOnFail: true }))
        .id;
    } catch (error) {
      // A queue that was opened during an outage would stay broken.
      if (this.queues.get(name) === queue) this.queues.delete(name);
      await queue.close().catch(() => undefined);
      throw error;
    }
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.closed = true;
    const closing = Promise.allSettled([...this.queues.values()].map((queue) => queue.close()));
    await Promise.race([closing, sleep(1000, undefined, { ref: false })]);
  }

  private async keepWaking(key: string, lane: Lane): Promise<void> {
    const state = { again: true };
    this.waking.set(key, state);
    while (state.again && !this.closed) {
      state.again = false;
      await this.enqueue(lane).catch(this.outage.failed);
      await sleep(WAKE_GAP_MS);
    }
    this.waking.delete(key);
  }
}
