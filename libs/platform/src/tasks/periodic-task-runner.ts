import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { DiscoveryService, MetadataScanner, Reflector } from '@nestjs/core';
import { DatabaseSession } from '../database/database-session.js';
import { OutageLogger } from '../logs/outage-logger.js';
import {
  PERIODIC_TASK,
  type PeriodicTaskMethod,
  type PeriodicTaskOptions,
} from './periodic-task.decorator.js';

interface ScheduledTask extends PeriodicTaskOptions {
  readonly run: PeriodicTaskMethod;
}

/** Finds every method that is marked `@PeriodicTask`, and repeats each in a loop of its own until the worker stops. */
@Injectable()
export class PeriodicTaskRunner {
  private readonly logger = new Logger(PeriodicTaskRunner.name);
  private readonly stopping = new AbortController();
  private loops: Promise<void>[] = [];

  constructor(
    private readonly discovery: DiscoveryService,
    private readonly scanner: MetadataScanner,
    private readonly reflector: Reflector,
    private readonly session: DatabaseSession,
  ) {}

  start(): void {
    setMaxListeners(0, this.stopping.signal);
    const providers = this.discovery.getProviders().map(({ instance }): unknown => instance);
    this.loops = [...new Set(providers)]
      .flatMap((provider) => this.findTasks(provider))
      .map((task) => this.repeat(task));
  }

  /** Resolves once the runs that have begun have ended. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.loops);
  }

  private findTasks(provider: unknown): ScheduledTask[] {
    if (typeof provider !== 'object' || provider === null) return [];
    const prototype = Object.getPrototypeOf(provider) as Record<string, PeriodicTaskMethod> | null;
    return this.scanner.getAllMethodNames(prototype).flatMap((key) => {
      const method = prototype?.[key];
      const options =
        method && this.reflector.get<PeriodicTaskOptions | undefined>(PERIODIC_TASK.KEY, method);
      return options ? { ...options, run: method.bind(provider) } : [];
    });
  }

  private async repeat(task: ScheduledTask): Promise<void> {
    const { signal } = this.stopping;
    const outage = new OutageLogger(this.logger, task.name);
    while (!signal.aborted) {
      await (task.exclusive ? this.runExclusively(task) : task.run(signal)).catch(outage.logFailure);
      await sleep(task.everyMs, undefined, { signal }).catch(() => undefined);
    }
  }

  private async runExclusively(task: ScheduledTask): Promise<void> {
    // Workers of two releases run side by side during an upgrade, so the form of the lock's name must stay.
    const lock = await this.session.tryLock(`chore:${task.name}`);
    if (!lock) return;
    try {
      await task.run(this.stopping.signal);
    } finally {
      await lock.release();
    }
  }
}
