/**
 * A queue that cannot work fails no request: messages are still accepted, and then wait. So that this is never
 * silent, each process puts a probe job on the shared queue every two seconds, and reports what became of it in its
 * log, its readiness and its metrics. An API process only needs the job to be added. A worker also needs jobs to be
 * taken, and its own readers of the queues to be free of errors.
 */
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
/** Longer than it takes to hand on the job of a worker that died. */
const TAKEN_WITHIN_MS = 20_000;
const REMIND_EVERY_MS = 60_000;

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

  /** Why the queue cannot work, if it cannot. Just after the start, this waits for the first probe. */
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
    // While Redis is away an attempt can wait for good, so a later probe joins it rather than adding another.
    this.pendingEnqueue ??= this.laneQueue.enqueue(PROBE).finally(() => (this.pendingEnqueue = undefined));
    try {
      const answer = await Promise.race([this.pendingEnqueue, sleep(ANSWER_WITHIN_MS, null, { ref: false })]);
      if (answer === null) return `it has not answered in ${ANSWER_WITHIN_MS / 1000} s`;
      return takesJobs ? this.findWorkerProblem(answer) : undefined;
    } catch (error) {
      return describeError(error);
    }
  }

  /** A single error, such as a lock lost with a restart of Redis, is no outage. Errors in two probes running are. */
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
