import { Injectable, Logger, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { Redis } from 'ioredis';
import { Settings } from '../config/settings.js';
import { describeError } from '../errors/describe-error.js';
import { StartError } from '../errors/start-error.js';
import { OutageLogger } from '../logs/outage-logger.js';
import { failoverOptions } from './failover-options.js';

/** The process's Redis client, if REDIS_URL is set. Commands fail at once while Redis is down. */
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
    // Each queue listens to the client, and each SMPP carrier has a queue.
    this.client.setMaxListeners(0);
  }

  async onModuleInit(): Promise<void> {
    const { client } = this;
    if (!client) return;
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
    client.off('error', remember).on('error', this.outage.failed);
  }

  /** Answers from Redis when it is there and well, and otherwise from this process's own state. */
  async sharedOrLocal<Result>(
    shared: (redis: Redis) => Promise<Result>,
    local: () => Result,
  ): Promise<Result> {
    if (this.client?.status !== 'ready') return local();
    try {
      return await shared(this.client);
    } catch (error) {
      this.outage.failed(error);
      return local();
    }
  }

  onApplicationShutdown(): void {
    this.client?.disconnect();
  }
}
