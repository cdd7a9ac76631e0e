/** How long a leased row stays with its worker. A live worker renews it; a dead one's rows fall due. */
export const LEASE_SECONDS = 15;

const RENEW_MS = 4000;
const TURN_MS = 5000;
const LONGEST_TURN_MS = 30_000;
const FIRST_POLL_MS = 20;
const LAST_POLL_MS = 1000;

export interface LaneWork<Row> {
  /** How many rows may be in hand at once. */
  readonly capacity: number;
  lease(limit: number): Promise<Row[]>;
  /** Does the row's work and stores the result. If it throws, the turn ends and the lease lapses. */
  handle(row: Row): Promise<void>;
  renew(rows: Row[]): Promise<unknown>;
}

/**
 * One turn on a lane. It tops up the rows in hand as they finish rather than working slice by slice, so
 * that one slow row holds up no other.
 */
export class LaneTurn<Row> {
  private readonly inFlight = new Set<Row>();
  private readonly startedAt = Date.now();
  private failure?: { error: unknown };
  private onProgress?: () => void;

  constructor(
    private readonly work: LaneWork<Row>,
    private readonly stop: AbortSignal,
  ) {}

  /** Resolves, once every leased row is done, with whether more may be due. */
  async take(): Promise<boolean> {
    const renewal = setInterval(() => void this.renew(), RENEW_MS);
    try {
      const more = await this.leaseUntilOver();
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
      const rows = room > 0 ? await this.work.lease(room) : [];
      for (const row of rows) void this.handle(row);
      if (this.inFlight.size === 0) return false;

      // Past its time, a turn goes on only to keep the lane moving around a slow row.
      const overtime = this.age > TURN_MS;
      const enough = rows.length < room || overtime ? 0 : capacity / 2;
      pollMs = rows.length > 0 ? FIRST_POLL_MS : Math.min(2 * pollMs, LAST_POLL_MS);
      await this.waitUntil(() => this.inFlight.size <= enough, overtime ? Math.max(pollMs, 250) : pollMs);
      if (overtime && this.inFlight.size === 0) break;
    }
    return true;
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
    // A renewal that fails is tried again before the lease is up.
    if (this.inFlight.size > 0) await this.work.renew([...this.inFlight]).catch(() => undefined);
  }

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
