import { Injectable, Logger, type OnApplicationShutdown } from '@nestjs/common';
import { createPostgresBackend, type JobsOptions, Queue, Worker } from 'bullmq';
import pg from 'pg';
import { Settings } from '../config/settings.js';
import { poolOptions } from '../database/connection-options.js';
import { OutageLogger } from '../logs/outage-logger.js';
import { failoverOptions } from '../redis/failover-options.js';
import { RedisConnection } from '../redis/redis-connection.js';
import type { Lane } from './lane.js';
import { type LaneWorker, ReconnectingQueueWorker } from './reconnecting-queue-worker.js';

/** A dead worker's turn is handed on within the lock's life and two checks. */
const WORKER_OPTIONS = {
  lockDuration: 8000,
  stalledInterval: 3000,
  maxStalledCount: 1_000_000,
  runRetryDelay: 1000,
  /** In seconds: how long an idle worker blocks on its connection. */
  drainDelay: 3,
};
/** Longer than an idle worker blocks, so only a connection that has died is this quiet. */
const WORKER_SILENCE_MS = 6000;
const QUEUE_OPTIONS = { streams: { events: { maxLen: 100 } } };

export interface LaneQueue {
  add(name: string, lane: Lane, options: JobsOptions): Promise<{ id?: string }>;
  close(): Promise<void>;
}

/** Opens BullMQ queues and workers on Redis if there is one, and on PostgreSQL if not. */
@Injectable()
export class QueueBackend implements OnApplicationShutdown {
  private readonly outage = new OutageLogger(new Logger(QueueBackend.name), 'The queue');
  private pool?: pg.Pool;
  private workerError?: unknown;
  private readonly onWorkerError = (error: unknown): void => {
    this.workerError = error;
    this.outage.failed(error);
  };

  constructor(
    private readonly settings: Settings,
    private readonly redis: RedisConnection,
  ) {}

  openQueue(name: string): LaneQueue {
    const queue = this.redis.client
      ? new Queue(name, { ...QUEUE_OPTIONS, connection: this.redis.client })
      : new Queue(name, { ...QUEUE_OPTIONS, connection: this.sharedPool() }, createPostgresBackend);
    queue.on('error', this.outage.failed);
    return queue;
  }

  openWorker(name: string, concurrency: number, takeTurn: (lane: Lane) => Promise<void>): LaneWorker {
    const processor = (job: { data: Lane }): Promise<void> => takeTurn(job.data);
    const options = { ...WORKER_OPTIONS, concurrency };
    const { redisUrl } = this.settings;
    if (redisUrl) {
      const connection = { url: redisUrl, ...failoverOptions(WORKER_SILENCE_MS) };
      return new Worker(name, processor, { ...options, connection }).on('error', this.onWorkerError);
    }
    // A pool of its own, since a worker keeps one connection for listening.
    const pool = this.openPool();
    const idle = { ...options, connection: pool, autorun: false };
    const worker = new ReconnectingQueueWorker(
      () => new Worker(name, processor, idle, createPostgresBackend).on('error', this.onWorkerError),
      this.onWorkerError,
    );
    return { close: () => worker.close().finally(() => pool.end()) };
  }

  /** The last error that one of this process's workers has had since the previous call, if any has. */
  takeWorkerError(): unknown {
    const error = this.workerError;
    this.workerError = undefined;
    return error;
  }

  async onApplicationShutdown(): Promise<void> {
    await this.pool?.end();
  }

  private sharedPool(): pg.Pool {
    // Each queue listens to the pool, and each SMPP carrier has a queue.
    return (this.pool ??= this.openPool().setMaxListeners(0));
  }

  private openPool(): pg.Pool {
    const options = poolOptions(this.settings, (connection) => connection.configureForQueues());
    return new pg.Pool({ ...options, max: 4 }).on('error', this.outage.failed);
  }
}
