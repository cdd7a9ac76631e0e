import { setTimeout as sleep } from 'node:timers/promises';

/**
 * Runs a check until it stops throwing, and returns its result. At the deadline, throws its last error. Tests wait with
 * this and never with a fixed sleep, so they are quick on a fast machine and still pass on a slow one.
 */
export async function eventually<Result>(
  check: () => Result | Promise<Result>,
  timeoutMs = 30_000,
): Promise<Result> {
  const deadline = Date.now() + timeoutMs;
  for (let pauseMs = 10; ; pauseMs = Math.min(pauseMs * 2, 200)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(pauseMs);
    }
  }
}
