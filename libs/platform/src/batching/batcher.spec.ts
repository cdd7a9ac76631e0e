import { Batcher } from './batcher.js';

/** Builds a batcher whose runs end only when the test says so. */
function manualBatcher() {
  const runs: { items: number[]; finish: () => void }[] = [];
  const batcher = new Batcher<number, number>(
    (items) => new Promise((resolve) => runs.push({ items, finish: () => resolve(items.map((n) => n * 2)) })),
  );
  return { runs, batcher };
}

const flushEventLoop = () => new Promise(setImmediate).then(() => new Promise(setImmediate));

it('never adds a call to a run that has started, and batches the calls that waited', async () => {
  const { runs, batcher } = manualBatcher();
  const first = batcher.add(1);
  await flushEventLoop();
  const later = [batcher.add(2), batcher.add(3)];
  await flushEventLoop();
  expect(runs.map(({ items }) => items)).toEqual([[1]]);

  runs[0].finish();
  await flushEventLoop();
  runs[1].finish();
  expect(await Promise.all([first, ...later])).toEqual([2, 4, 6]);
  expect(runs.map(({ items }) => items)).toEqual([[1], [2, 3]]);
});

it('lets no group wait for another', async () => {
  const { runs, batcher } = manualBatcher();
  void batcher.add(1, 'stalled');
  const other = batcher.add(2, 'other');
  await flushEventLoop();
  runs[1].finish();
  expect(await other).toBe(4);
});

it('rejects only the calls whose items are at fault', async () => {
  const batcher = new Batcher<number, number>(async (items) => {
    if (items.includes(3)) throw new Error('Three');
    return items.map((n) => (n === 5 ? new Error('Five') : n));
  });
  const results = await Promise.all(
    [1, 2, 3, 4, 5].map((n) => batcher.add(n).catch(({ message }) => message)),
  );
  expect(results).toEqual([1, 2, 'Three', 4, 'Five']);
});

it('does not repeat a run that lost its connection, since it may have committed', async () => {
  const run = jest.fn().mockRejectedValue(new Error('Connection terminated unexpectedly'));
  const batcher = new Batcher(run);
  const results = await Promise.allSettled([batcher.add(1), batcher.add(2)]);
  expect(results.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  expect(run).toHaveBeenCalledTimes(1);
});
