import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import type { Gauge } from 'prom-client';
import { describeError } from '../errors/describe-error.js';
import { MetricsRegistry } from '../metrics/metrics-registry.js';
import { LaneQueueService } from './lane-queue.service.js';
import type { Lane } from './lane.js';
import { QueueBackend } from './queue-backend.js';

const PROBE: Lane = { kind: 'probe', id: 'queue', tenantId: '' };
const PROBE_EVERY_MS = 2000;
const ANSWER_WITHIN_MS = 5000;
/** This is longer than BullMQ needs to give a dead worker's job to another worker. */
const TAKEN_WITHIN_MS = 20_000;
const REMIND_EVERY_MS = 60_000;

/**
 * Notices when the job queue is broken. That fails no request, since messages are still accepted and then wait, so
 * it could otherwise go unseen. Each process adds a probe job to the shared queue every two seconds, and reports the
 * result in its log, at `/ready` and in its metrics.
 *
 * An API process only needs the job to be added. A worker also needs jobs to be taken, and its own BullMQ workers to
 * be free of errors.
 */
@Injectable()
export class QueueMonitor implements OnModuleDestroy {
  private readonly logger = new Logger(QueueMonitor.name);
  private readonly stopping = new AbortController();
  private readonly isUp: Gauge;
  private latestProblem: Promise<string | undefined> = Promise.resolve(undefined);
  private warnedAt?: number;
  private pendingEnqueue?: Promise<string | undefined>;
  private waitingProbe?: { jobId: string | undefined; since: number };
  private hadWorkerError = false;

  constructor(
    private readonly laneQueue: LaneQueueService,
    private readonly backend: QueueBackend,
    metrics: MetricsRegistry,
  ) {
    this.isUp = metrics.gauge(
      'postern_queue_up',
      "1 while this process's queue works, and 0 while it cannot.",
    );
    this.isUp.set(1);
  }

  start(role: { takesJobs: boolean }): void {
    this.latestProblem = this.probe(role.takesJobs);
    void this.keepProbing(role.takesJobs);
  }

  /**
   * Resolves with the reason why the queue is broken, or undefined if it works. Just after the start, it waits for
   * the first probe.
   */
  getProblem(): Promise<string | undefined> {
    return this.latestProblem;
  }

  onModuleDestroy(): void {
    this.stopping.abort();
  }

  private async keepProbing(takesJobs: boolean): Promise<void> {
    const { signal } = this.stopping;
    for (let problem = await this.latestProblem; !signal.aborted;) {
      this.report(problem);
      if (await sleep(PROBE_EVERY_MS, false, { signal }).catch(() => true)) return;
      problem = await this.probe(takesJobs);
      this.latestProblem = Promise.resolve(problem);
    }
  }

  private async probe(takesJobs: boolean): Promise<string | undefined> {
    // While Redis is down, adding a job can hang for ever. A later probe waits for that attempt rather than starting
    // another.
    this.pendingEnqueue ??= this.laneQueue.enqueue(PROBE).finally(() => (this.pendingEnqueue = undefined));
    try {
      const answer = await Promise.race([this.pendingEnqueue, sleep(ANSWER_WITHIN_MS, null, { ref: false })]);
      if (answer === null) return `it has not answered in ${ANSWER_WITHIN_MS / 1000} s`;
      return takesJobs ? this.findWorkerProblem(answer) : undefined;
    } catch (error) {
      return describeError(error);
    }
  }

  /**
   * Checks that jobs are being taken. A single error, such as a lock lost in a restart of Redis, is not an outage.
   * Errors in two consecutive probes are.
   */
  private findWorkerProblem(jobId: string | undefined): string | undefined {
    const error = this.backend.takeWorkerError();
    const persists = error !== undefined && this.hadWorkerError;
    this.hadWorkerError = error !== undefined;
    if (persists) return describeError(error);

    // Probes are de-duplicated, so the same id comes back until some worker takes that job.
    if (!this.waitingProbe || this.waitingProbe.jobId !== jobId)
      this.waitingProbe = { jobId, since: Date.now() };
    const isStuck = Date.now() - this.waitingProbe.since > TAKEN_WITHIN_MS;
    return isStuck ? `no worker has taken a job in ${TAKEN_WITHIN_MS / 1000} s` : undefined;
  }

  private report(problem: string | undefined): void {
    this.isUp.set(problem === undefined ? 1 : 0);
    if (problem === undefined) {
      if (this.warnedAt !== undefined) this.logger.log('The queue works again');
      this.warnedAt = undefined;
    } else if (Date.now() - (this.warnedAt ?? 0) > REMIND_EVERY_MS) {
      this.logger.warn(`The queue cannot work, so messages and webhooks wait: ${problem}`);
      this.warnedAt = Date.now();
    }
  }
}
