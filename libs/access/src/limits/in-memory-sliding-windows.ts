const SWEEP_INTERVAL_MS = 60_000;

export interface HitResult {
  readonly allowed: boolean;
  /** How many hits the window holds, including this one if it was allowed. */
  readonly hits: number;
  /** How long it is until the window has more room than it has now. */
  readonly freesInMs: number;
}

/** The times at which a key's hits leave the window, oldest first. Entries before index `first` have already left. */
interface HitLog {
  ends: number[];
  first: number;
}

/**
 * Exact sliding-window counters in this process's memory, which `SlidingWindowCounter` uses when it has no Redis. A
 * refused hit is not counted.
 */
export class InMemorySlidingWindows {
  private readonly logs = new Map<string, HitLog>();
  private sweptAt = 0;

  hit(key: string, limit: number, windowMs: number, now = Date.now()): HitResult {
    this.dropIdleWindows(now);
    const log = this.logs.get(key) ?? { ends: [], first: 0 };
    this.logs.set(key, log);
    while ((log.ends[log.first] ?? Infinity) <= now) log.first++;
    // Expired entries are cut off only once they fill half of the array, so that most hits copy nothing.
    if (log.first > log.ends.length / 2) {
      log.ends = log.ends.slice(log.first);
      log.first = 0;
    }

    const allowed = log.ends.length - log.first < limit;
    if (allowed) log.ends.push(now + windowMs);
    const hits = log.ends.length - log.first;
    return { allowed, hits, freesInMs: (log.ends[log.first + Math.max(0, hits - limit)] ?? now) - now };
  }

  undoLastHit(key: string): void {
    const log = this.logs.get(key);
    if (log && log.ends.length > log.first) log.ends.pop();
  }

  reset(key: string): void {
    this.logs.delete(key);
  }

  private dropIdleWindows(now: number): void {
    if (now - this.sweptAt < SWEEP_INTERVAL_MS) return;
    this.sweptAt = now;
    for (const [key, { ends }] of this.logs) if ((ends.at(-1) ?? 0) <= now) this.logs.delete(key);
  }
}
