import { Injectable } from '@nestjs/common';
import { DomainError } from '../errors/domain-error.js';
import { QueueMonitor } from '../queues/queue-monitor.js';
import { databaseUnavailable } from './error.filter.js';
import { ReadinessRepository } from './readiness.repository.js';

export const QUEUE_UNAVAILABLE = 'The queue cannot work: the log says why';

/** What `/ready` reports, in an API process and in a worker. */
@Injectable()
export class ReadinessService {
  constructor(
    private readonly repository: ReadinessRepository,
    private readonly queue: QueueMonitor,
  ) {}

  /** Why the process is not ready, if it is not. The route is public, so the cause itself goes only to the log. */
  async refusal(): Promise<DomainError | undefined> {
    if (!(await this.repository.isDatabaseReachable())) return databaseUnavailable();
    if ((await this.queue.getProblem()) === undefined) return undefined;
    return new DomainError(503, 'queue_unavailable', QUEUE_UNAVAILABLE, { retryAfterSeconds: 2 });
  }
}
