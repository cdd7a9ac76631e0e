import { Injectable } from '@nestjs/common';
import { CarrierDriverRegistry } from '#carriers';
import { DatabaseService, LaneQueueService, type Tx } from '#platform';
import { unroutedLane } from '../dispatch/unrouted-lane.js';
import { MessageIdAllocator } from '../ids/message-id-allocator.js';
import { MessageQueueRepository } from '../queue/message-queue.repository.js';
import { type NewMessage, toInsertedRow } from './new-message.js';

/**
 * Puts accepted messages in the queue, and wakes a worker for each lane that got one. This is where the API's part
 * ends: the worker's begins in `CarrierLaneHandler.takeTurn`.
 */
@Injectable()
export class MessageEnqueuer {
  constructor(
    private readonly database: DatabaseService,
    private readonly queue: MessageQueueRepository,
    private readonly ids: MessageIdAllocator,
    private readonly drivers: CarrierDriverRegistry,
    private readonly laneQueue: LaneQueueService,
  ) {}

  async enqueue(messages: readonly NewMessage[], tx?: Tx): Promise<void> {
    await this.ids.assignAndInsert(messages, (rows) => this.queue.insert(rows.map(toInsertedRow), tx), tx);
    if (tx) this.database.afterCommit(tx, () => this.wakeLanes(messages));
    else this.wakeLanes(messages);
  }

  /** A scheduled message wakes nobody. The workers' timer finds it when it is due. */
  private wakeLanes(messages: readonly NewMessage[]): void {
    const due = messages.filter(({ status }) => status === 'queued');
    const routes = new Map(due.map(({ route }) => [route?.id, route]));
    for (const route of routes.values())
      this.laneQueue.wake(route ? this.drivers.laneOf(route) : unroutedLane());
  }
}
