import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { setMaxListeners } from 'node:events';
import { DatabaseSession } from '../database/database-session.js';
import { Extends, ExtensionRegistry } from '../extensions/extensions.js';
import { OutageLogger } from '../logs/outage-logger.js';
import { type PeriodicTask, CHORES } from './chore.js';
import { WORKER_TASKS, type WorkerTask } from './worker-task.js';

@Injectable()
@Extends(WORKER_TASKS)
export class PeriodicTaskRunner implements WorkerTask {
  private readonly logger = new Logger(PeriodicTaskRunner.name);
  private readonly stopping = new AbortController();
  private loops: Promise<void>[] = [];

  constructor(
    private readonly extensions: ExtensionRegistry,
    private readonly session: DatabaseSession,
  ) {}

  start(): void {
    setMaxListeners(0, this.stopping.signal);
    this.loops = this.extensions.all(CHORES).map((chore) => this.repeat(chore));
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.loops);
  }

  private async repeat(chore: PeriodicTask): Promise<void> {
    const { signal } = this.stopping;
    const outage = new OutageLogger(this.logger, chore.name);
    while (!signal.aborted) {
      await (chore.exclusive ? this.runAlone(chore) : chore.run(signal)).catch(outage.failed);
      await sleep(chore.everyMs, undefined, { signal }).catch(() => undefined);
    }
  }

  private async runAlone(chore: PeriodicTask): Promise<void> {
    const lock = await this.session.tryLock(`chore:${chore.name}`);
    if (!lock) return;
    try {
      await chore.run(this.stopping.signal);
    } finally {
      await lock.release();
    }
  }
}
