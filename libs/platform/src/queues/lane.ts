import { WakeUpSignal } from './wake-up-signal.js';

/**
 * A lane is a queue of database rows that share a destination: the messages for one carrier, or the deliveries for
 * one webhook endpoint. A slow destination therefore delays only its own lane.
 *
 * The rows are the work, and a BullMQ job only wakes a worker. A job names a lane and is de-duplicated by it, so a
 * lane has one job running and at most one waiting, however many rows it holds. Running that job is called a turn:
 * the worker leases due rows (reserves them for a time), handles them and writes the results.
 *
 * A timer in each worker also wakes the lanes that have overdue rows. A lost job, an expired lease or a wiped Redis
 * therefore causes a short delay and never loses a row.
 */
export interface Lane {
  /** A `probe` lane has no rows and no handler. `QueueMonitor` uses it to see that the queue works. */
  readonly kind: 'carrier' | 'webhook' | 'media' | 'probe';
  /** The id of the carrier, of the webhook endpoint, or of the tenant whose inbound media is fetched. */
  readonly id: string;
  /** The tenant whose share of a worker's slots the lane's turns count against. */
  readonly tenantId: string;
  /**
   * The name of a dedicated queue, for a lane that only one worker can serve, such as the worker that holds an SMPP
   * bind.
   */
  readonly queue?: string;
}

export const SHARED_QUEUE = 'lanes';

/** Does the work of all lanes of one kind. `WorkerService` hands the handlers to `LaneProcessor`. */
export interface LaneHandler {
  readonly kind: Lane['kind'];
  /** Returns the lanes that have a due row or an expired lease. It is called every second, so it must be cheap. */
  findOverdueLanes(): Promise<Lane[]>;
  /** Works on the lane for a while, and resolves with true if more rows may be due. */
  takeTurn(lane: Lane, stop: AbortSignal, wakeUps: WakeUpSignal): Promise<boolean>;
}
