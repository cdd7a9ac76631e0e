import { setTimeout as sleep } from 'node:timers/promises';

const RETRY_MS = 1000;

export interface LaneWorker {
  close(): Promise<void>;
}

/** A BullMQ worker that was created with `autorun: false`. */
interface IdleWorker extends LaneWorker {
  waitUntilReady(): Promise<unknown>;
  run(): Promise<void>;
}

/**
 * Works around a flaw of BullMQ on PostgreSQL. A worker whose first connection fails remembers that failure, and
 * once running it retries without ever yielding to the event loop. So this runs a worker only after it has
 * connected, and replaces one that could not connect.
 */
export class ReconnectingQueueWorker implements LaneWorker {
  private worker?: IdleWorker;
  private closed = false;

  constructor(
    private readonly open: () => IdleWorker,
    private readonly onError: (error: unknown) => void,
  ) {
    void this.keepRunning();
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.worker?.close();
  }

  private async keepRunning(): Promise<void> {
    while (!this.closed) {
      const worker = (this.worker = this.open());
      try {
        await worker.waitUntilReady();
        await worker.run();
        return;
      } catch (error) {
        this.onError(error);
        await worker.close().catch(this.onError);
        await sleep(RETRY_MS, undefined, { ref: false });
      }
    }
  }
}
