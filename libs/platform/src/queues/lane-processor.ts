import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { OutageLogger } from '../logs/outage-logger.js';
import { PeriodicTask } from '../tasks/periodic-task.decorator.js';
import { LaneQueueService } from './lane-queue.service.js';
import { type Lane, type LaneHandler, SHARED_QUEUE } from './lane.js';
import { QueueBackend } from './queue-backend.js';

/** A turn mostly waits on the network, so slots are cheap. Webhooks and carriers never take each other's. */
const SLOTS_PER_KIND = 1024;
const SLOTS_PER_TENANT = SLOTS_PER_KIND / 8;
const CLOSE_MS = 1000;

/** Takes lanes' turns from the queues, and wakes the lanes that no job will. */
@Injectable()
export class LaneProcessor {
  private readonly outage = new OutageLogger(new Logger(LaneProcessor.name), "A lane's turn");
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
    this.stopSharedQueue = this.serve(SHARED_QUEUE, SLOTS_PER_KIND * this.handlers.length);
  }

  async stop(): Promise<void> {
    await this.stopSharedQueue?.();
  }

  @PeriodicTask({ name: 'Waking overdue lanes', everyMs: 1000 })
  async wakeOverdueLanes(): Promise<void> {
    for (const handler of this.handlers) {
      for (const lane of await handler.overdue()) this.laneQueue.wake(lane);
    }
  }

  /** Reads a queue until the returned function is called, which lets the running turns finish. */
  serve(queue: string, slots: number): () => Promise<void> {
    const stop = new AbortController();
    const turns = new Set<Promise<void>>();
    const worker = this.backend.openWorker(queue, slots, (lane) => {
      const turn = this.takeTurn(lane, stop.signal).finally(() => turns.delete(turn));
      turns.add(turn);
      return turn;
    });
    return async () => {
      stop.abort();
      const closed = worker.close().catch(this.outage.failed);
      await Promise.all(turns);
      // Closing waits for the queue's store, which may be down.
      await Promise.race([closed, sleep(CLOSE_MS, undefined, { ref: false })]);
    };
  }

  private async takeTurn(lane: Lane, stop: AbortSignal): Promise<void> {
    const share = `${lane.kind}:${lane.tenantId}`;
    const handler = this.handlers.find(({ kind }) => kind === lane.kind);
    // A lane that is passed over is still overdue, so the timer brings it back.
    if (!handler || stop.aborted) return;
    if (this.countSlots(share) >= SLOTS_PER_TENANT || this.countSlots(lane.kind) >= SLOTS_PER_KIND) return;
    for (const each of [share, lane.kind]) this.adjustSlots(each, 1);
    try {
      await this.laneQueue.runTurn(lane, () => handler.takeTurn(lane, stop));
    } catch (error) {
      this.outage.failed(error);
    } finally {
      for (const each of [share, lane.kind]) this.adjustSlots(each, -1);
    }
  }

  private countSlots(share: string): number {
    return this.slotsInUse.get(share) ?? 0;
  }

  private adjustSlots(share: string, change: number): void {
    const count = this.countSlots(share) + change;
    if (count === 0) this.slotsInUse.delete(share);
    else this.slotsInUse.set(share, count);
  }
}
