import { Injectable } from '@nestjs/common';
import { Batcher, clientNetwork, MINUTE, RedisConnection, TooManyRequestsError } from '#platform';
import { SlidingWindowCounter } from './sliding-window-counter.js';

const MAX_FAILURES = 10;
const FAILURE_WINDOW_MS = 5 * MINUTE;
const LOCK_MS = 15 * MINUTE;
/** Names a sorted set of locked-out networks, each scored by the time at which its lockout ends. */
const LOCKOUTS_REDIS_KEY = 'postern:lockouts';

export interface LockedAddress {
  /** An IPv4 address, or an IPv6 /64 network. */
  readonly address: string;
  readonly until: Date;
}

/**
 * Brute-force protection: an address that keeps offering wrong credentials is refused for a while, even if it offers a
 * right one next. An IPv6 client is counted by its /64, since it can pick any address in it. Lockouts are shared
 * through Redis. With no Redis, or while it is down, each process keeps its own.
 */
@Injectable()
export class IpLockoutService {
  /** When each network's lockout ends, soonest first. It stands in for Redis while there is none. */
  private readonly localLockoutEnds = new Map<string, number>();
  /** Lets concurrent requests from one network share a single Redis look-up. */
  private readonly lockoutEndBatcher = new Batcher(async (calls: unknown[], network) => {
    const end = await this.findLockoutEnd(network);
    return calls.map(() => end);
  });

  constructor(
    private readonly redis: RedisConnection,
    private readonly windowCounter: SlidingWindowCounter,
  ) {}

  async assertNotLockedOut(ip: string): Promise<void> {
    const network = clientNetwork(ip);
    // A look-up in memory has no round trip to save, so only Redis is asked in batches.
    const leftMs =
      (await (this.redis.client ? this.lockoutEndBatcher.add(ip, network) : this.findLockoutEnd(network))) -
      Date.now();
    if (leftMs > 0) throw new TooManyRequestsError('locked_out', leftMs / 1000);
  }

  /** Counts a wrong credential, and locks the address out once it has offered too many. */
  async countFailure(ip: string): Promise<void> {
    const network = clientNetwork(ip);
    const { hits } = await this.windowCounter.hit(`failures:${network}`, MAX_FAILURES, FAILURE_WINDOW_MS);
    if (hits < MAX_FAILURES) return;
    const now = Date.now();
    await this.redis.withLocalFallback<unknown>(
      (client) =>
        client
          .multi()
          .zremrangebyscore(LOCKOUTS_REDIS_KEY, 0, now)
          .zadd(LOCKOUTS_REDIS_KEY, 'NX', now + LOCK_MS, network)
          .exec(),
      () => this.lockLocally(network, now),
    );
  }

  /** Lists the current lockouts, newest first. */
  async list(): Promise<LockedAddress[]> {
    const now = Date.now();
    const locks = await this.redis.withLocalFallback(
      async (client) =>
        toMemberScorePairs(await client.zrangebyscore(LOCKOUTS_REDIS_KEY, now, '+inf', 'WITHSCORES')),
      () => [...this.localLockoutEnds].filter(([, end]) => end > now),
    );
    return locks.reverse().map(([address, end]) => ({ address, until: new Date(end) }));
  }

  /** Ends the lockout of an address or of its /64, and forgets its failures. Returns whether it was locked out. */
  async lift(address: string): Promise<boolean> {
    const network = clientNetwork(address.replace(/\/64$/, ''));
    const wasLocked = (await this.findLockoutEnd(network)) > Date.now();
    await this.windowCounter.reset(`failures:${network}`);
    this.localLockoutEnds.delete(network);
    await this.redis.withLocalFallback(
      (client) => client.zrem(LOCKOUTS_REDIS_KEY, network),
      () => 0,
    );
    return wasLocked;
  }

  /** Returns the end of the network's lockout in epoch milliseconds, or 0 if it has none. */
  private findLockoutEnd(network: string): Promise<number> {
    return this.redis.withLocalFallback(
      async (client) => Number(await client.zscore(LOCKOUTS_REDIS_KEY, network)),
      () => this.localLockoutEnds.get(network) ?? 0,
    );
  }

  private lockLocally(network: string, now: number): void {
    for (const [locked, end] of this.localLockoutEnds) {
      if (end > now) break;
      this.localLockoutEnds.delete(locked);
    }
    if (!this.localLockoutEnds.has(network)) this.localLockoutEnds.set(network, now + LOCK_MS);
  }
}

/** Redis answers WITHSCORES with a flat list: member, score, member, score. */
function toMemberScorePairs(flat: string[]): [string, number][] {
  return flat.flatMap((member, index): [string, number][] =>
    index % 2 ? [] : [[member, Number(flat[index + 1])]],
  );
}
