import { setImmediate } from 'node:timers/promises';
import { KeyedSemaphore } from './keyed-semaphore.js';

/** Submits work that runs until the test finishes it. A job's key is the first letter of its name. */
function submit(semaphore, ...names) {
  const running = new Map();
  for (const name of names)
    void semaphore.run(name[0], () => new Promise((finish) => running.set(name, finish)));
  return async (finished?: string) => {
    running.get(finished)?.();
    running.delete(finished);
    await setImmediate();
    return [...running.keys()];
  };
}

test('work waits for its own key, and does not hold up other keys', async () => {
  const runningAfter = submit(new KeyedSemaphore(), 'a1', 'a2', 'b1');
  expect(await runningAfter()).toEqual(['a1', 'b1']);
  expect(await runningAfter('a1')).toEqual(['b1', 'a2']);
});

test('work beyond the capacity starts in the order of its arrival', async () => {
  const runningAfter = submit(new KeyedSemaphore(2), 'a', 'b', 'c', 'd');
  expect(await runningAfter()).toEqual(['a', 'b']);
  expect(await runningAfter('b')).toEqual(['a', 'c']);
});

test('a key may be allowed several pieces at once', async () => {
  const runningAfter = submit(new KeyedSemaphore(3, 2), 'a1', 'a2', 'a3', 'b1', 'b2');
  expect(await runningAfter()).toEqual(['a1', 'a2', 'b1']);
  expect(await runningAfter('b1')).toEqual(['a1', 'a2', 'b2']);
  expect(await runningAfter('a2')).toEqual(['a1', 'b2', 'a3']);
});

test('work that fails frees its key', async () => {
  const semaphore = new KeyedSemaphore(1);
  await expect(semaphore.run('a', () => Promise.reject(new Error('Failed')))).rejects.toThrow('Failed');
  expect(await semaphore.run('a', async () => 'done')).toBe('done');
});
