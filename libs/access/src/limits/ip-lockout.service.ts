import { Injectable } from '@nestjs/common';
import { Batcher, clientNetwork, MINUTE, RedisConnection, TooManyRequestsError } from '#platform';
import { SlidingWindowCounter } from './sliding-window-counter.js';

const MAX_FAILURES = 10;
const FAILURE_WINDOW_MS = 5 * MINUTE;
const LOCK_MS = 15 * MINUTE;
/** A sorted set of networks, scored by the end of their lockout. */
const LOCKED = 'postern:lockouts';

export interface LockedAddress {
  /** An IPv4 address, or an IPv6 /64. */
  readonly address: string;
  readonly until: Date;
}

/** Shuts out an address that keeps offering wrong credentials, whatever it offers next. */
@Injectable()
export class IpLockoutService {
  /** In the order in which they end. Used while there is no Redis. */
  private readonly local = new Map<string, number>();
  /** The requests that come together from one network share a look-up. */
  private readonly ends = new Batcher(async (calls: unknown[], network) => {
    const end = await this.endOf(network);
    return calls.map(() => end);
  });

  constructor(
    private readonly redis: RedisConnection,
    private readonly window: SlidingWindowCounter,
  ) {}

  async assertOpen(ip: string): Promise<void> {
    const network = clientNetwork(ip);
    const leftMs =
      (await (this.redis.client ? this.ends.add(ip, network) : this.endOf(network))) - Date.now();
    if (leftMs > 0) throw new TooManyRequestsError('locked_out', leftMs / 1000);
  }

  async countFailure(ip: string): Promise<void> {
    const network = clientNetwork(ip);
    const { hits } = await this.window.hit(`failures:${network}`, MAX_FAILURES, FAILURE_WINDOW_MS);
    if (hits < MAX_FAILURES) return;
    const now = Date.now();
    await this.redis.sharedOrLocal<unknown>(
      (client) =>
        client
          .multi()
          .zremrangebyscore(LOCKED, 0, now)
          .zadd(LOCKED, 'NX', now + LOCK_MS, network)
          .exec(),
      () => this.lockLocally(network, now),
    );
  }

  /** The latest first. */
  async list(): Promise<LockedAddress[]> {
    const now = Date.now();
    const locks = await this.redis.sharedOrLocal(
      async (client) => pairsOf(await client.zrangebyscore(LOCKED, now, '+inf', 'WITHSCORES')),
      () => [...this.local].filter(([, end]) => end > now),
    );
    return locks.reverse().map(([address, end]) => ({ address, until: new Date(end) }));
  }

  /** Takes an address or its network, and tells whether it was locked out. */
  async lift(address: string): Promise<boolean> {
    const network = clientNetwork(address.replace(/\/64$/, ''));
    const wasLocked = (await this.endOf(network)) > Date.now();
    await this.window.reset(`failures:${network}`);
    this.local.delete(network);
    await this.redis.sharedOrLocal(
      (client) => client.zrem(LOCKED, network),
      () => 0,
    );
    return wasLocked;
  }

  private endOf(network: string): Promise<number> {
    return this.redis.sharedOrLocal(
      async (client) => Number(await client.zscore(LOCKED, network)),
      () => this.local.get(network) ?? 0,
    );
  }

  private lockLocally(network: string, now: number): void {
    for (const [locked, end] of this.local) {
      if (end > now) break;
      this.local.delete(locked);
    }
    if (!this.local.has(network)) this.local.set(network, now + LOCK_MS);
  }
}

function pairsOf(flat: string[]): [string, number][] {
  return flat.flatMap((member, index): [string, number][] =>
    index % 2 ? [] : [[member, Number(flat[index + 1])]],
  );
}
