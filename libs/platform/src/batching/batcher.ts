import { isDatabaseUnavailable } from '../database/database-errors.js';

interface PendingCall<Item, Result> {
  readonly item: Item;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

/** Gives one result for each item, in order. An `Error` in the list fails its own item alone. */
export type BatchRun<Item, Result> = (items: Item[], group: string) => Promise<(Result | Error)[]>;

/**
 * Turns many concurrent calls into few queries. Calls that arrive while a query is in flight go together
 * in the next one, so there is no timer: a lone call waits for nothing, and batches grow with the load.
 * A call never joins a query that has started, which is why a batched look-up sees every revocation that
 * had returned before the call, with no cache to invalidate. Groups are batched apart, so a lock that
 * stalls one stalls no other. A run that throws must have changed nothing: it is tried again in halves,
 * until the item at fault fails alone.
 */
export class Batcher<Item, Result> {
  private readonly waiting = new Map<string, PendingCall<Item, Result>[]>();

  constructor(
    private readonly run: BatchRun<Item, Result>,
    private readonly maxSize = 500,
  ) {}

  add(item: Item, group = ''): Promise<Result> {
    return new Promise((resolve, reject) => {
      const call = { item, resolve, reject };
      const calls = this.waiting.get(group);
      if (calls) calls.push(call);
      else void this.drain(group, [call]);
    });
  }

  private async drain(group: string, calls: PendingCall<Item, Result>[]): Promise<void> {
    this.waiting.set(group, calls);
    while (calls.length > 0) {
      // Lets the requests that were read in this turn of the event loop join.
      await new Promise(setImmediate);
      await this.settle(calls.splice(0, this.maxSize), group);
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
      // A lost connection is no item's fault, and the run may have committed.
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
