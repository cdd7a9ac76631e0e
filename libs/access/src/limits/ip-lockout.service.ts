import { Injectable } from '@nestjs/common';
import { Batcher, clientNetwork, MINUTE, RedisConnection, TooManyRequestsError } from '#platform';
import { SlidingWindowCounter } from './sliding-window-counter.js';

const MAX_FAILURES = 10;
const FAILURE_WINDOW_MS = 5 * MINUTE;
const LOCK_MS = 15 * MINUTE;
/** A sorted set of networks, scored by the end of their lockout. */
const LOCKOUTS_REDIS_KEY = 'postern:lockouts';

export interface LockedAddress {
  /** An IPv4 address, or an IPv6 /64. */
  readonly address: string;
  readonly until: Date;
}

/** Shuts out an address that keeps offering wrong credentials, whatever it offers next. */
@Injectable()
export class IpLockoutService {
  /** In the order in which they end. Used while there is no Redis. */
  private readonly localLockoutEnds = new Map<string, number>();
  /** The requests that come together from one network share a look-up. */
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
    const leftMs =
      (await (this.redis.client ? this.lockoutEndBatcher.add(ip, network) : this.findLockoutEnd(network))) -
      Date.now();
    if (leftMs > 0) throw new TooManyRequestsError('locked_out', leftMs / 1000);
  }

  async countFailure(ip: string): Promise<void> {
    const network = clientNetwork(ip);
    const { hits } = await this.windowCounter.hit(`failures:${network}`, MAX_FAILURES, FAILURE_WINDOW_MS);
    if (hits < MAX_FAILURES) return;
    const now = Date.now();
    await this.redis.sharedOrLocal<unknown>(
      (client) =>
        client
          .multi()
          .zremrangebyscore(LOCKOUTS_REDIS_KEY, 0, now)
          .zadd(LOCKOUTS_REDIS_KEY, 'NX', now + LOCK_MS, network)
          .exec(),
      () => this.lockLocally(network, now),
    );
  }

  /** The latest first. */
  async list(): Promise<LockedAddress[]> {
    const now = Date.now();
    const locks = await this.redis.sharedOrLocal(
      async (client) =>
        toMemberScorePairs(await client.zrangebyscore(LOCKOUTS_REDIS_KEY, now, '+inf', 'WITHSCORES')),
      () => [...this.localLockoutEnds].filter(([, end]) => end > now),
    );
    return locks.reverse().map(([address, end]) => ({ address, until: new Date(end) }));
  }

  /** Takes an address or its network, and tells whether it was locked out. */
  async lift(address: string): Promise<boolean> {
    const network = clientNetwork(address.replace(/\/64$/, ''));
    const wasLocked = (await this.findLockoutEnd(network)) > Date.now();
    await this.windowCounter.reset(`failures:${network}`);
    this.localLockoutEnds.delete(network);
    await this.redis.sharedOrLocal(
      (client) => client.zrem(LOCKOUTS_REDIS_KEY, network),
      () => 0,
    );
    return wasLocked;
  }

  private findLockoutEnd(network: string): Promise<number> {
    return this.redis.sharedOrLocal(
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

function toMemberScorePairs(flat: string[]): [string, number][] {
  return flat.flatMap((member, index): [string, number][] =>
    index % 2 ? [] : [[member, Number(flat[index + 1])]],
  );
}
