import { gatherUntil } from '../batching/gather.js';
import { WakeUpSignal } from './wake-up-signal.js';

/**
 * How long a leased row is reserved for its worker. A live worker keeps renewing the lease. If the worker dies, the
 * lease expires and the row is due again.
 */
export const LEASE_SECONDS = 15;

const RENEW_MS = 4000;
/** After this long, a turn ends as soon as it has no rows in flight. */
const TURN_MS = 5000;
/** After this long, a turn leases no more rows. */
const LONGEST_TURN_MS = 30_000;
const FIRST_POLL_MS = 20;
const LAST_POLL_MS = 1000;
/** How long a turn that has run out of rows waits for more, if this process has been storing them. */
const IDLE_MS = 150;
/** In a busy process, leases are a millisecond apart for each row of the last, and at most this far. */
const GATHER_MS = 70;

/** How to lease, handle and renew the rows of one lane. */
export interface LaneWork<Row> {
  /** How many rows may be in flight at once. */
  readonly capacity: number;
  /** Replaces the usual few seconds, for a lane that is slow to start again. */
  readonly turnMs?: number;
  /** Reserves up to `limit` due rows for `LEASE_SECONDS`, and returns them. */
  lease(limit: number): Promise<Row[]>;
  /** Does the row's work and stores the result. If it throws, the turn ends and the row's lease is left to expire. */
  handle(row: Row): Promise<void>;
  /** Extends the leases of rows that are still in flight. */
  renew(rows: Row[]): Promise<unknown>;
  /** Tells whether something has changed, so that this turn will lease nothing more. */
  isOver?(): boolean;
}

/**
 * One turn: a few seconds in which a worker works through the due rows of a lane, such as one carrier's messages. It
 * leases rows, handles them concurrently and renews their leases meanwhile. It leases more as rows finish, rather
 * than batch by batch, so that one slow row holds up no other.
 */
export class LaneTurn<Row> {
  private readonly inFlight = new Set<Row>();
  private readonly startedAt = Date.now();
  private failure?: { error: unknown };
  private onProgress?: () => void;

  constructor(
    private readonly work: LaneWork<Row>,
    private readonly stop: AbortSignal,
    private readonly wakeUps = new WakeUpSignal(),
  ) {
    wakeUps.onRaise = () => this.onProgress?.();
  }

  /**
   * Runs the turn. Once every leased row is done, it resolves with true if more rows may be due. `onLastLease` is called
   * as soon as it will lease no more.
   */
  async run(onLastLease?: () => void): Promise<boolean> {
    const renewal = setInterval(() => void this.renew(), RENEW_MS);
    try {
      const more = await this.leaseUntilOver().finally(onLastLease);
      await this.waitUntil(() => this.inFlight.size === 0);
      if (this.failure) throw this.failure.error;
      return more;
    } finally {
      await this.waitUntil(() => this.inFlight.size === 0);
      clearInterval(renewal);
    }
  }

  private async leaseUntilOver(): Promise<boolean> {
    const { capacity } = this.work;
    let pollMs = FIRST_POLL_MS;
    while (!this.stop.aborted && !this.failure && this.age < LONGEST_TURN_MS) {
      const room = capacity - this.inFlight.size;
      const startedAt = performance.now();
      this.wakeUps.isRaised = false;
      const rows = room > 0 ? await this.work.lease(room) : [];
      for (const row of rows) void this.handle(row);
      const overtime = this.age > (this.work.turnMs ?? TURN_MS) || this.work.isOver?.() === true;
      if (this.inFlight.size === 0) {
        if (overtime || !(await this.waitForWakeUp())) return false;
        continue;
      }

      // Lease again when half of the capacity is free. If the lane had too few due rows, do so at a wake-up, when all
      // are done, or when the poll interval ends. In overtime the turn goes on only to keep the lane moving around a
      // slow row.
      const ranDry = rows.length < room;
      const refillAt = ranDry || overtime ? 0 : capacity / 2;
      pollMs = rows.length > 0 ? FIRST_POLL_MS : Math.min(2 * pollMs, LAST_POLL_MS);
      await this.waitUntil(
        () => this.inFlight.size <= refillAt || (ranDry && !overtime && this.wakeUps.isRaised),
        overtime ? Math.max(pollMs, 250) : pollMs,
      );
      if (overtime && this.inFlight.size === 0) break;
      if (ranDry) await gatherUntil(startedAt + Math.min(rows.length, GATHER_MS));
    }
    return true;
  }

  private async waitForWakeUp(): Promise<boolean> {
    if (this.wakeUps.areLikely) await this.waitUntil(() => this.wakeUps.isRaised, IDLE_MS);
    return this.wakeUps.isRaised;
  }

  private get age(): number {
    return Date.now() - this.startedAt;
  }

  private async handle(row: Row): Promise<void> {
    this.inFlight.add(row);
    try {
      await this.work.handle(row);
    } catch (error) {
      this.failure ??= { error };
    }
    this.inFlight.delete(row);
    this.onProgress?.();
  }

  private async renew(): Promise<void> {
    // A failure is ignored, because the next renewal comes before the lease expires.
    if (this.inFlight.size > 0) await this.work.renew([...this.inFlight]).catch(() => undefined);
  }

  /** Resolves when the condition holds, which is checked at each wake-up and each time a row finishes, or when the timeout ends. */
  private waitUntil(condition: () => boolean, timeoutMs?: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = timeoutMs === undefined ? undefined : setTimeout(resolve, timeoutMs);
      this.onProgress = () => {
        if (!condition()) return;
        clearTimeout(timer);
        resolve();
      };
      this.onProgress();
    });
  }
}
