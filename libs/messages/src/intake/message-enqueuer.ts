import { Injectable } from '@nestjs/common';
import { CarrierDriverRegistry, type Route } from '#carriers';
import { DatabaseService, LaneQueueService, type Tx } from '#platform';
import { OpenLanes, type Reservation } from '../dispatch/open-lanes.js';
import { unroutedLane } from '../dispatch/unrouted-lane.js';
import { MessageIdAllocator } from '../ids/message-id-allocator.js';
import { LEASED_COLUMNS } from '../message-columns.js';
import { MessageQueueRepository, type StoredMessages } from '../queue/message-queue.repository.js';
import { type NewMessage, toInsertedRow } from './new-message.js';

const toLeased = LEASED_COLUMNS.extender();

/** The due messages of one INSERT that have the same carrier. */
interface LaneShare {
  readonly route: Route | undefined;
  readonly messages: NewMessage[];
}

/**
 * Puts accepted messages in the queue, and wakes a worker for each lane that got one. This is where the API's part
 * ends: the worker's begins in `CarrierLaneHandler.takeTurn`. A scheduled message wakes nobody, because the workers'
 * timer finds it when it is due.
 */
@Injectable()
export class MessageEnqueuer {
  constructor(
    private readonly database: DatabaseService,
    private readonly queue: MessageQueueRepository,
    private readonly ids: MessageIdAllocator,
    private readonly drivers: CarrierDriverRegistry,
    private readonly laneQueue: LaneQueueService,
    private readonly openLanes: OpenLanes,
  ) {}

  enqueue(messages: readonly NewMessage[], tx?: Tx): Promise<void> {
    const insert = (pending: readonly NewMessage[]): Promise<StoredMessages> =>
      tx ? this.insertAndWake(pending, tx) : this.insertAndHandOver(pending);
    return this.ids.assignAndInsert(messages, insert, tx);
  }

  private insertAndWake(messages: readonly NewMessage[], tx: Tx): Promise<StoredMessages> {
    const routes = sharesOf(messages).map(({ route }) => route);
    this.database.afterCommit(tx, () => routes.forEach((route) => this.wake(route)));
    return this.queue.insert(
      messages.map((message) => toInsertedRow(message, false)),
      tx,
    );
  }

  /** Outside a transaction, a lane whose turn runs in this process and has room gets its messages directly. */
  private async insertAndHandOver(messages: readonly NewMessage[]): Promise<StoredMessages> {
    const shares = sharesOf(messages).map((share) => ({
      share,
      reservation: share.route && this.openLanes.reserve(share.route, share.messages.length),
    }));
    const leased = new Set(shares.flatMap(({ share, reservation }) => (reservation ? share.messages : [])));
    let stored: StoredMessages | undefined;
    try {
      return (stored = await this.queue.insert(
        messages.map((message) => toInsertedRow(message, leased.has(message))),
      ));
    } finally {
      for (const { share, reservation } of shares) {
        if (reservation) handOver(reservation, share.messages, stored);
        else this.wake(share.route);
      }
    }
  }

  private wake(route: Route | undefined): void {
    this.laneQueue.wake(route ? this.drivers.laneOf(route) : unroutedLane());
  }
}

function sharesOf(messages: readonly NewMessage[]): LaneShare[] {
  const shares = new Map<string | undefined, LaneShare>();
  for (const message of messages) {
    if (message.status !== 'queued') continue;
    const share = shares.get(message.route?.id);
    if (share) share.messages.push(message);
    else shares.set(message.route?.id, { route: message.route, messages: [message] });
  }
  return [...shares.values()];
}

/** `stored` is undefined if the INSERT failed. */
function handOver(
  reservation: Reservation,
  messages: readonly NewMessage[],
  stored: StoredMessages | undefined,
): void {
  if (!stored) return reservation.fill([], []);
  const { at: createdAt, version, sliceIds } = stored;
  const storedIds = new Set(stored.ids);
  const present = messages.filter(({ id }) => storedIds.has(id));

  reservation.fill(
    present.map((message) => ({
      message: toLeased(toInsertedRow(message, true), {
        createdAt,
        version,
        expiresAt: message.expiresAt,
        leases: 1,
        attempts: 0,
        possiblySent: false,
        wasAbandoned: false,
      }),
      routes: message.routes,
    })),
    present.flatMap(({ id }) => sliceIds?.[id] ?? []),
  );
}
