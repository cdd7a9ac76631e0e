/**
 * Rows are the work; jobs only wake workers. A lane is a line of rows that share a destination: one
 * carrier, one webhook endpoint. A job names a lane and is de-duplicated by it, so a lane has one turn
 * running and at most one waiting, however many rows it holds. In its turn a worker leases due rows,
 * handles them and writes the results. A timer in each worker wakes the lanes that have overdue rows, so
 * a lost job, a lapsed lease or a wiped Redis costs a moment and never a row.
 */
export interface Lane {
  /** A `probe` has no rows and no handler: it only shows that the queue works. */
  readonly kind: 'carrier' | 'webhook' | 'probe';
  readonly id: string;
  /** Whose share of the workers' slots a turn counts against. */
  readonly tenantId: string;
  /** A queue of its own, for a lane that only one worker can serve. */
  readonly queue?: string;
}

export const SHARED_QUEUE = 'lanes';

export interface LaneHandler {
  readonly kind: Lane['kind'];
  /** The lanes that have a due row or a lapsed lease. Asked every second, so it must be cheap. */
  overdue(): Promise<Lane[]>;
  /** Works on the lane for a while, and tells whether more is due. */
  takeTurn(lane: Lane, stop: AbortSignal): Promise<boolean>;
}
