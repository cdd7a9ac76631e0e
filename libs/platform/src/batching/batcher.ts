import { isDatabaseUnavailable } from '../database/database-errors.js';
import { gatherUntil } from './gather.js';

interface PendingCall<Item, Result> {
  readonly item: Item;
  promise?: Promise<Result>;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Handles a batch, and returns one result for each item, in the same order. An `Error` in the list rejects only that
 * item's call.
 */
export type BatchRun<Item, Result> = (items: Item[], group: string) => Promise<(Result | Error)[]>;

export interface BatcherOptions {
  readonly maxSize?: number;
  /** How far apart batches may be spaced while the process is short of CPU. See `gather.ts`. */
  readonly gatherMs?: number;
  /** Set this for a look-up. A call for the same item as the last call that still waits then shares its result. */
  readonly sharesResults?: boolean;
}

/**
 * Turns many concurrent calls into few queries. Calls that arrive while a query is in flight go together in the next
 * one, so a lone call waits for nothing, and batches grow with the load.
 *
 * A call never joins a query that has already started. A batched look-up therefore sees every revocation that had
 * returned before the call, and there is no cache to invalidate.
 *
 * If a run throws, its batch is split in halves and retried until the item at fault fails alone. A run that throws
 * must therefore have changed nothing.
 */
export class Batcher<Item, Result> {
  private readonly waiting = new Map<string, PendingCall<Item, Result>[]>();

  constructor(
    private readonly run: BatchRun<Item, Result>,
    private readonly options: BatcherOptions = {},
  ) {}

  /** Resolves with the item's result. Each group is batched separately, so a lock that stalls one stalls no other. */
  add(item: Item, group = ''): Promise<Result> {
    const calls = this.waiting.get(group);
    const last = calls?.at(-1);
    if (this.options.sharesResults && last?.promise && last.item === item) return last.promise;
    let call!: PendingCall<Item, Result>;
    const promise = new Promise<Result>(
      (resolve, reject) => (call = { item, promise: undefined, resolve, reject }),
    );
    call.promise = promise;
    if (calls) calls.push(call);
    else void this.drain(group, [call]);
    return promise;
  }

  private async drain(group: string, calls: PendingCall<Item, Result>[]): Promise<void> {
    const { maxSize = 500, gatherMs } = this.options;
    this.waiting.set(group, calls);
    while (calls.length > 0) {
      // Yield once, so that the other requests that were read in this pass of the event loop join the batch.
      await new Promise(setImmediate);
      const batch = calls.splice(0, maxSize);
      const startedAt = performance.now();
      await this.settle(batch, group);
      if (gatherMs) await gatherUntil(startedAt + gatherMs, () => calls.length);
    }
    this.waiting.delete(group);
  }

  private async settle(calls: PendingCall<Item, Result>[], group: string): Promise<void> {
    try {
      const items = calls.map(({ item }) => item);
      const results = await this.run(items, group);
      calls.forEach((call, index) => {
        const result = results[index] as Result | Error;
        if (result instanceof Error) call.reject(result);
        else call.resolve(result);
      });
    } catch (error) {
      // Do not retry after a lost connection: no item is at fault, and the run may have committed.
      if (calls.length === 1 || isDatabaseUnavailable(error)) {
        for (const call of calls) call.reject(error);
        return;
      }
      const middle = calls.length >> 1;
      await this.settle(calls.slice(0, middle), group);
      await this.settle(calls.slice(middle), group);
    }
  }
}
