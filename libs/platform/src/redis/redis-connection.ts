import { Injectable, Logger, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { Redis } from 'ioredis';
import { Settings } from '../config/settings.js';
import { describeError } from '../errors/describe-error.js';
import { StartError } from '../errors/start-error.js';
import { OutageLogger } from '../logs/outage-logger.js';
import { failoverOptions } from './failover-options.js';

/**
 * Holds the process's Redis client. Redis is optional, so `client` is undefined unless REDIS_URL is set. While Redis
 * is down, commands fail at once rather than queue up, so that no request waits for it.
 */
@Injectable()
export class RedisConnection implements OnModuleInit, OnApplicationShutdown {
  readonly client: Redis | undefined;
  private readonly outage = new OutageLogger(new Logger(RedisConnection.name), 'Redis');

  constructor({ redisUrl }: Settings) {
    if (!redisUrl) return;
    this.client = new Redis(redisUrl, {
      lazyConnect: true,
      enableOfflineQueue: false,
      enableAutoPipelining: true,
      maxRetriesPerRequest: 0,
      ...failoverOptions(3000),
    });
    // Each queue adds listeners to the client, and each SMPP carrier has a queue, so Node's limit on listeners is
    // lifted.
    this.client.setMaxListeners(0);
  }

  async onModuleInit(): Promise<void> {
    const { client } = this;
    if (!client) return;
    // `connect` rejects only with "Connection is closed". The real cause comes as an `error` event.
    let cause: unknown;
    const remember = (error: unknown): void => void (cause ??= error);
    client.on('error', remember);
    try {
      await client.connect();
    } catch (error) {
      client.disconnect();
      const { host = '', port = '' } = client.options;
      throw new StartError(
        `Cannot connect to Redis at ${host}:${port} (REDIS_URL): ${describeError(cause ?? error)}`,
      );
    }
    client.off('error', remember).on('error', this.outage.logFailure);
  }

  /**
   * Runs `shared` on Redis. If Redis is not configured, is down or fails, it falls back on `local`, which answers
   * from this process's memory.
   */
  async withLocalFallback<Result>(
    shared: (redis: Redis) => Promise<Result>,
    local: () => Result,
  ): Promise<Result> {
    if (this.client?.status !== 'ready') return local();
    try {
      return await shared(this.client);
    } catch (error) {
      this.outage.logFailure(error);
      return local();
    }
  }

  onApplicationShutdown(): void {
    this.client?.disconnect();
  }
}
