import { Reflector } from '@nestjs/core';

export interface PeriodicTaskOptions {
  /** What the log calls the task when it fails. It also names the lock of an exclusive task, so it must be unique. */
  readonly name: string;
  /** The pause between the end of one run and the start of the next. */
  readonly everyMs: number;
  /** If true, the task never runs in two workers at once. */
  readonly exclusive?: boolean;
}

/** The signal aborts when the worker begins to shut down. */
export type PeriodicTaskMethod = (stop: AbortSignal) => Promise<void>;

export const PERIODIC_TASK = Reflector.createDecorator<PeriodicTaskOptions>();

/**
 * Marks a provider's method for every worker to repeat on a timer, much as `@Interval` of `@nestjs/schedule` does.
 * It never runs in an API process, and two runs in one worker never overlap. A timer is used rather than a scheduled
 * job, because a job can vanish with Redis.
 */
export function PeriodicTask(options: PeriodicTaskOptions) {
  return <Method extends PeriodicTaskMethod>(
    prototype: object,
    key: string,
    descriptor: TypedPropertyDescriptor<Method>,
  ): void => void PERIODIC_TASK(options)(prototype, key, descriptor);
}
