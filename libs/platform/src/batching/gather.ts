import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';

const SAMPLE_MS = 100;
const BUSY_SHARE = 0.5;
const MS_PER_ITEM = 1;
const STEP_MS = 4;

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
 * Waits before a batch, so that it grows. A statement costs as much CPU as dozens of rows, so when CPU is short, fewer
 * and larger batches get more done. While the process has time to spare, there is no wait.
 *
 * Batches start at most `maxMs` apart, and a millisecond for each item of the last one. A sender that waits for its
 * answers, such as a carrier with a small window, is therefore never held below a thousand items a second.
 */
export async function gather(
  last: { startedAt: number; size: number },
  maxMs: number,
  hasEnough: () => boolean = () => false,
): Promise<void> {
  const until = last.startedAt + Math.min(last.size * MS_PER_ITEM, maxMs);
  for (
    let now = performance.now();
    until - now >= 1 && isProcessBusy(now) && !hasEnough();
    now = performance.now()
  ) {
    await sleep(Math.min(until - now, STEP_MS));
  }
}
