import type { Logger } from '@nestjs/common';
import { describeError } from '../errors/describe-error.js';

const QUIET_MS = 10_000;

/** Logs a failure that will be retried, without a line for each retry. */
export class OutageLogger {
  private quietUntil = 0;

  constructor(
    private readonly logger: Logger,
    private readonly subject: string,
  ) {}

  readonly failed = (error: unknown): void => {
    if (Date.now() < this.quietUntil) return;
    this.quietUntil = Date.now() + QUIET_MS;
    this.logger.warn(`${this.subject} failed: ${describeError(error)}`);
  };
}
