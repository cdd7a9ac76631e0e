/**
 * A statement costs as much CPU as dozens of rows. So when CPU is short, waiting a little for larger batches gets more
 * done, and leaves more time for the work that someone waits for. While the process has time to spare, nothing waits.
 */
import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';

const SAMPLE_MS = 100;
const BUSY_SHARE = 0.25;
const STEP_MS = 12;
/** A batch of this size gains little by growing. */
const LARGE_BATCH = 200;

let sample = { at: performance.now(), loop: performance.eventLoopUtilization(), isBusy: false };

function isProcessBusy(now: number): boolean {
  if (now - sample.at >= SAMPLE_MS) {
    const loop = performance.eventLoopUtilization();
    sample = {
      at: now,
      loop,
      isBusy: performance.eventLoopUtilization(loop, sample.loop).utilization > BUSY_SHARE,
    };
  }
  return sample.isBusy;
}

/**
 * Waits until a time on the clock of `performance.now()`, for as long as the process is busy. Given the size of the
 * batch, it also stops when that is large, or has stopped growing. A carrier whose window is full sends nothing more
 * until it is answered, and so is not kept waiting for long.
 */
export async function gatherUntil(until: number, batchSize?: () => number): Promise<void> {
  let lastSize: number | undefined;
  for (let now = performance.now(); until - now >= 1 && isProcessBusy(now); now = performance.now()) {
    const size = batchSize?.();
    if (size !== undefined && (size >= LARGE_BATCH || size === lastSize)) return;
    lastSize = size;
    await sleep(Math.min(until - now, STEP_MS));
  }
}
