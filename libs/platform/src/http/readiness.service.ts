import { Injectable } from '@nestjs/common';
import { DomainError } from '../errors/domain-error.js';
import { QueueMonitor } from '../queues/queue-monitor.js';
import { databaseUnavailableError } from './error.filter.js';
import { ReadinessRepository } from './readiness.repository.js';

export const QUEUE_UNAVAILABLE = 'The queue cannot work: the log says why';

/**
 * Answers `/ready`, in an API process and in a worker. A process is ready when its database and its queue both work.
 */
@Injectable()
export class ReadinessService {
  constructor(
    private readonly repository: ReadinessRepository,
    private readonly queue: QueueMonitor,
  ) {}

  /**
   * Returns the error to reply with, or undefined if the process is ready. The route is public, so the error leaves
   * out the cause, which goes only to the log.
   */
  async findProblem(): Promise<DomainError | undefined> {
    if (!(await this.repository.isDatabaseReachable())) return databaseUnavailableError();
    if ((await this.queue.getProblem()) === undefined) return undefined;
    return new DomainError(503, 'queue_unavailable', QUEUE_UNAVAILABLE, { retryAfterSeconds: 2 });
  }
}
