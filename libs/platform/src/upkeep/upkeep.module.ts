import { Module, type OnModuleDestroy } from '@nestjs/common';
import { ExtensionRegistry } from '../extensions/extensions.js';
import { WORKER_TASKS } from './worker-task.js';

/** Makes a process a worker: once `start` is called, the worker tasks of all its modules run. */
@Module({})
export class UpkeepModule implements OnModuleDestroy {
  constructor(private readonly extensions: ExtensionRegistry) {}

  start(): void {
    for (const task of this.extensions.all(WORKER_TASKS)) task.start();
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.extensions.all(WORKER_TASKS).map((task) => task.stop()));
  }
}
