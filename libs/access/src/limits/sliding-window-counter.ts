import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Redis } from 'ioredis';
import { Batcher, RedisConnection } from '#platform';
import { type HitResult, InMemorySlidingWindows } from './in-memory-sliding-windows.js';

const REDIS_KEY_PREFIX = 'postern:window:';

/**
 * Does in Redis what `InMemorySlidingWindows.hit` does in memory, for several hits at once. It is one script that reads
 * Redis's own clock, so it is atomic across processes.
 *
 * Its arguments are the limit, the window in milliseconds, a unique prefix for the new members, and the number of hits.
 * It returns how many hits the window held before, how many it allowed, and the milliseconds until there is more room.
 */
const HIT_SCRIPT = `
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local limit, window = tonumber(ARGV[1]), tonumber(ARGV[2])
  redis.call('ZREMRANGEBYSCORE', KEYS[1], 0, now)
  local before = redis.call('ZCARD', KEYS[1])
  local allowed = math.max(0, math.min(tonumber(ARGV[4]), limit - before))
  for n = 1, allowed do redis.call('ZADD', KEYS[1], now + window, ARGV[3] .. ':' .. n) end
  if allowed > 0 then redis.call('PEXPIRE', KEYS[1], window) end
  local rank = math.max(0, before + allowed - limit)
  return {before, allowed, redis.call('ZRANGE', KEYS[1], rank, rank, 'WITHSCORES')[2] - now}`;

type HitRequest = readonly [key: string, limit: number, windowMs: number];

type RedisWithHitScript = Redis & {
  hitWindow(...args: [...HitRequest, member: string, count: number]): Promise<[number, number, number]>;
};

/**
 * Counts hits per key over a sliding window, for rate limits, lockouts and sign-in attempts. The counts are shared
 * through Redis. With no Redis, or while it is down, each process counts alone.
 */
@Injectable()
export class SlidingWindowCounter {
  private readonly localWindows = new InMemorySlidingWindows();
  /** With `serial`, makes the members that this process adds to a sorted set unique among all processes. */
  private readonly memberPrefix = randomBytes(6).toString('base64');
  /** Sends concurrent hits on the same window to Redis as one call. */
  private readonly hitBatcher = new Batcher((hits: HitRequest[]) =>
    this.redis.withLocalFallback(
      (client) => this.hitInRedis(client as RedisWithHitScript, hits),
      () => hits.map((window) => this.localWindows.hit(...window)),
    ),
  );
  private serial = 0;

  constructor(private readonly redis: RedisConnection) {
    redis.client?.defineCommand('hitWindow', { numberOfKeys: 1, lua: HIT_SCRIPT });
  }

  /** Counts one hit unless the window is full, and tells which happened. */
  hit(...window: HitRequest): Promise<HitResult> {
    if (!this.redis.client) return Promise.resolve(this.localWindows.hit(...window));
    return this.hitBatcher.add(window, window.join());
  }

  /** Forgets the newest hit. A sign-in attempt is counted before it is checked, and undone if it turns out right. */
  async undoLastHit(key: string): Promise<void> {
    await this.redis.withLocalFallback<unknown>(
      (client) => client.zpopmax(REDIS_KEY_PREFIX + key),
      () => this.localWindows.undoLastHit(key),
    );
  }

  async reset(key: string): Promise<void> {
    this.localWindows.reset(key);
    await this.redis.withLocalFallback(
      (client) => client.del(REDIS_KEY_PREFIX + key),
      () => 0,
    );
  }

  /** All the hits are on the same window, because `hit` batches them by key, limit and length. */
  private async hitInRedis(client: RedisWithHitScript, hits: HitRequest[]): Promise<HitResult[]> {
    const [[key, limit, windowMs]] = hits as [HitRequest];
    const member = this.memberPrefix + (this.serial++).toString(36);
    const [before, allowed, freesInMs] = await client.hitWindow(
      REDIS_KEY_PREFIX + key,
      limit,
      windowMs,
      member,
      hits.length,
    );
    return hits.map((_, n) => ({ allowed: n < allowed, hits: before + Math.min(n + 1, allowed), freesInMs }));
  }
}
