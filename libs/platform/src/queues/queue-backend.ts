import { Injectable, Logger, type OnApplicationShutdown } from '@nestjs/common';
import {
  createPostgresBackend,
  type JobProgress,
  type JobsOptions,
  type PostgresQueueBackend,
  Queue,
  Worker,
} from 'bullmq';
import pg from 'pg';
import { Settings } from '../config/settings.js';
import { poolOptions } from '../database/connection-options.js';
import { lacksSession, sessionSettings } from '../database/transaction-pooler.js';
import { OutageLogger } from '../logs/outage-logger.js';
import { failoverOptions } from '../redis/failover-options.js';
import { RedisConnection } from '../redis/redis-connection.js';
import type { Lane } from './lane.js';
import { configureEachStatement, createPollingBackend } from './pooled-queue.js';
import { type LaneWorker, ReconnectingQueueWorker } from './reconnecting-queue-worker.js';

/** With these timings, a dead worker's job goes to another worker within the lock's duration plus two stall checks. */
const WORKER_OPTIONS = {
  lockDuration: 8000,
  stalledInterval: 3000,
  maxStalledCount: 1_000_000,
  runRetryDelay: 1000,
  /** How long an idle worker blocks on its connection, in seconds. */
  drainDelay: 3,
};
/** This is longer than `drainDelay`, so only a dead connection stays silent for so long. */
const WORKER_SILENCE_MS = 6000;
/** Nothing reads BullMQ's stream of events, so it is kept short. */
const QUEUE_OPTIONS = { streams: { events: { maxLen: 100 } } };

/**
 * A BullMQ worker on PostgreSQL that looks for jobs every `drainDelay`, whatever has gone wrong. After a failed LISTEN,
 * BullMQ would wait up to an hour for a notification, and none comes for a lane whose job is waiting already.
 */
class PollingPostgresWorker extends Worker<Lane, void, string, PostgresQueueBackend, JobProgress, pg.Pool> {
  override get maximumBlockTimeout(): number {
    return WORKER_OPTIONS.drainDelay;
  }
}

export interface LaneQueue {
  add(name: string, lane: Lane, options: JobsOptions): Promise<{ id?: string }>;
  close(): Promise<void>;
}

/** Opens BullMQ queues and workers: on Redis if REDIS_URL is set, and on PostgreSQL otherwise. */
@Injectable()
export class QueueBackend implements OnApplicationShutdown {
  private readonly outage = new OutageLogger(new Logger(QueueBackend.name), 'The queue');
  private pool?: pg.Pool;
  private workerError?: unknown;
  private isShutDown = false;
  /** A connection that is still closing after the shutdown is cut when the embedded database stops, which is no fault. */
  private readonly logFailure = (error: unknown): void => {
    if (!this.isShutDown) this.outage.logFailure(error);
  };
  private readonly onWorkerError = (error: unknown): void => {
    this.workerError = error;
    this.logFailure(error);
  };

  constructor(
    private readonly settings: Settings,
    private readonly redis: RedisConnection,
  ) {}

  openQueue(name: string): LaneQueue {
    const queue = this.redis.client
      ? new Queue(name, { ...QUEUE_OPTIONS, connection: this.redis.client })
      : new Queue(name, { ...QUEUE_OPTIONS, connection: this.sharedPool() }, createPostgresBackend);
    queue.on('error', this.logFailure);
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
    // Each worker gets a pool of its own, because with a session it keeps one connection checked out for LISTEN.
    const pool = this.openPool();
    const backend = lacksSession(this.settings) ? createPollingBackend : createPostgresBackend;
    const idle = { ...options, connection: pool, autorun: false };
    const worker = new ReconnectingQueueWorker(
      () => new PollingPostgresWorker(name, processor, idle, backend).on('error', this.onWorkerError),
      this.onWorkerError,
    );
    return { close: () => worker.close().finally(() => pool.end()) };
  }

  /**
   * Returns and clears the latest error of this process's BullMQ workers. It is undefined if none came since the
   * last call.
   */
  takeWorkerError(): unknown {
    const error = this.workerError;
    this.workerError = undefined;
    return error;
  }

  async onApplicationShutdown(): Promise<void> {
    this.isShutDown = true;
    await this.pool?.end();
  }

  private sharedPool(): pg.Pool {
    // Each queue adds listeners to the pool, and each SMPP carrier has a queue, so Node's limit on listeners is
    // lifted.
    return (this.pool ??= this.openPool().setMaxListeners(0));
  }

  private openPool(): pg.Pool {
    const open = (options: pg.PoolConfig): pg.Pool =>
      new pg.Pool({ ...options, max: 4 }).on('error', this.logFailure);
    if (lacksSession(this.settings)) return configureEachStatement(open(poolOptions(this.settings)));
    return open(poolOptions(sessionSettings(this.settings), (connection) => connection.configureForQueues()));
  }
}
