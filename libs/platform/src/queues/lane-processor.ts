import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { OutageLogger } from '../logs/outage-logger.js';
import { PeriodicTask } from '../tasks/periodic-task.decorator.js';
import { LaneQueueService } from './lane-queue.service.js';
import { type Lane, type LaneHandler, SHARED_QUEUE } from './lane.js';
import { QueueBackend } from './queue-backend.js';

/**
 * How many turns of one kind a worker runs at once. A turn mostly waits on the network, so slots are cheap. Each
 * kind has its own, so that webhooks and carriers cannot starve each other.
 */
const SLOTS_PER_KIND = 1024;
const SLOTS_PER_TENANT = SLOTS_PER_KIND / 8;
const CLOSE_MS = 1000;

/**
 * The consuming side of the lanes, which `lane.ts` explains. It takes jobs from the queues and gives each lane's
 * turn to the handler of its kind, within a limit for each kind and each tenant. Every second it also wakes the
 * lanes that have overdue rows, in case their job was lost.
 */
@Injectable()
export class LaneProcessor {
  private readonly outage = new OutageLogger(new Logger(LaneProcessor.name), "A lane's turn");
  /** The number of running turns, both by kind and by `kind:tenantId`. */
  private readonly slotsInUse = new Map<string, number>();
  private handlers: readonly LaneHandler[] = [];
  private stopSharedQueue?: () => Promise<void>;

  constructor(
    private readonly backend: QueueBackend,
    private readonly laneQueue: LaneQueueService,
  ) {}

  /** Begins to take turns from the shared queue, with one handler for each kind of lane. */
  start(handlers: readonly LaneHandler[]): void {
    this.handlers = handlers;
    this.stopSharedQueue = this.consumeQueue(SHARED_QUEUE, SLOTS_PER_KIND * this.handlers.length);
  }

  async stop(): Promise<void> {
    await this.stopSharedQueue?.();
  }

  @PeriodicTask({ name: 'Waking overdue lanes', everyMs: 1000 })
  async wakeOverdueLanes(): Promise<void> {
    for (const handler of this.handlers) {
      for (const lane of await handler.findOverdueLanes()) this.laneQueue.requestTurn(lane);
    }
  }

  /**
   * Consumes a queue until the returned function is called. That function resolves once the running turns have
   * finished.
   */
  consumeQueue(queue: string, slots: number): () => Promise<void> {
    const stop = new AbortController();
    // Every row in flight may listen for the stop.
    setMaxListeners(0, stop.signal);
    const turns = new Set<Promise<void>>();
    const worker = this.backend.openWorker(queue, slots, (lane) => {
      const turn = this.takeTurn(lane, stop.signal).finally(() => turns.delete(turn));
      turns.add(turn);
      return turn;
    });
    return async () => {
      stop.abort();
      const closed = worker.close().catch(this.outage.logFailure);
      await Promise.all(turns);
      // Closing needs Redis or PostgreSQL, which may be down, so do not wait long for it.
      await Promise.race([closed, sleep(CLOSE_MS, undefined, { ref: false })]);
    };
  }

  private async takeTurn(lane: Lane, stop: AbortSignal): Promise<void> {
    const tenantKey = `${lane.kind}:${lane.tenantId}`;
    const handler = this.handlers.find(({ kind }) => kind === lane.kind);
    // It is safe to drop the job: the lane's rows stay overdue, so `wakeOverdueLanes` brings it back.
    if (!handler || stop.aborted) return;
    if (this.countSlots(tenantKey) >= SLOTS_PER_TENANT || this.countSlots(lane.kind) >= SLOTS_PER_KIND)
      return;
    for (const key of [tenantKey, lane.kind]) this.adjustSlots(key, 1);
    try {
      await this.laneQueue.runTurn(lane, (wakeUps) => handler.takeTurn(lane, stop, wakeUps));
    } catch (error) {
      this.outage.logFailure(error);
    } finally {
      for (const key of [tenantKey, lane.kind]) this.adjustSlots(key, -1);
    }
  }

  private countSlots(key: string): number {
    return this.slotsInUse.get(key) ?? 0;
  }

  private adjustSlots(key: string, change: number): void {
    const count = this.countSlots(key) + change;
    if (count === 0) this.slotsInUse.delete(key);
    else this.slotsInUse.set(key, count);
  }
}
