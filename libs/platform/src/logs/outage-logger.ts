import type { Logger } from '@nestjs/common';
import { describeError } from '../errors/describe-error.js';

const QUIET_MS = 10_000;

/** Logs a failure that will be retried, at most once in ten seconds, so that an outage does not flood the log. */
export class OutageLogger {
  private quietUntil = 0;

  constructor(
    private readonly logger: Logger,
    private readonly subject: string,
  ) {}

  /** This is an arrow function so that it can be passed straight to `catch` or `on('error')`. */
  readonly logFailure = (error: unknown): void => {
    if (Date.now() < this.quietUntil) return;
    this.quietUntil = Date.now() + QUIET_MS;
    this.logger.warn(`${this.subject} failed: ${describeError(error)}`);
  };
}
