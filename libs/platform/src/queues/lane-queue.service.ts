import { setTimeout as sleep } from 'node:timers/promises';
import { type BeforeApplicationShutdown, Injectable, Logger } from '@nestjs/common';
import { OutageLogger } from '../logs/outage-logger.js';
import { type Lane, SHARED_QUEUE } from './lane.js';
import { type LaneQueue, QueueBackend } from './queue-backend.js';
import { WakeUpSignal } from './wake-up-signal.js';

/**
 * The shortest time between two jobs for one lane. Under load its turn is running anyway, so wake-ups that come
 * closer together share one job.
 */
const WAKE_GAP_MS = 15;
const LATELY_MS = 1000;

const keyOf = ({ kind, id }: Lane): string => `${kind}-${id}`;

/**
 * The producing side of the lanes, which `lane.ts` explains. Code that has stored rows for a lane calls `wake`, and
 * this adds the job that makes a worker look at them. Repeated calls are merged, so a burst of messages costs only a
 * few jobs.
 */
@Injectable()
export class LaneQueueService implements BeforeApplicationShutdown {
  private readonly outage = new OutageLogger(new Logger(LaneQueueService.name), 'Waking a lane');
  private readonly queues = new Map<string, LaneQueue>();
  /** The lanes for which a job is being added. `again` records that another wake-up came meanwhile. */
  private readonly waking = new Map<string, { again: boolean }>();
  /** The lanes whose turn is running in this process. */
  private readonly running = new Map<string, WakeUpSignal>();
  /** When this process last stored rows for each lane. */
  private readonly wokenAt = new Map<string, number>();
  private closed = false;

  constructor(private readonly backend: QueueBackend) {}

  /**
   * Asks for a turn on the lane. Call it after the rows have committed. It never throws: if the job cannot be added,
   * the workers' timer finds the rows.
   */
  wake(lane: Lane): void {
    const key = keyOf(lane);
    this.wokenAt.set(key, Date.now());
    const turn = this.running.get(key);
    if (turn) turn.raise();
    else this.requestTurn(lane);
  }

  /** Asks for a turn on a lane whose rows are not new. A turn that is running here will find them by itself. */
  requestTurn(lane: Lane): void {
    const key = keyOf(lane);
    const waking = this.waking.get(key);
    if (waking) waking.again = true;
    else if (!this.running.has(key)) void this.keepWaking(key, lane);
  }

  /**
   * Runs a turn, and wakes the lane again if the turn reports more work. Wake-ups that come meanwhile from this
   * process go straight to the turn, with no job.
   */
  async runTurn(lane: Lane, turn: (wakeUps: WakeUpSignal) => Promise<boolean>): Promise<void> {
    const wakeUps = new WakeUpSignal(Date.now() - (this.wokenAt.get(keyOf(lane)) ?? 0) < LATELY_MS);
    this.running.set(keyOf(lane), wakeUps);
    const more = await turn(wakeUps).finally(() => this.running.delete(keyOf(lane)));
    if (more || wakeUps.isRaised) this.requestTurn(lane);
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
      // Discard the queue, because one that was opened during an outage would stay broken. The next call opens
      // another.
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
      await this.enqueue(lane).catch(this.outage.logFailure);
      await sleep(WAKE_GAP_MS);
    }
    this.waking.delete(key);
  }
}
