import fc from 'fast-check';

export interface ScheduledFault<Fault> {
  fault: Fault;
  /** The index (0 or 1) of the process to hit, for a fault that hits one of two. */
  processIndex: number;
  /** How long to wait before injecting the fault. */
  pauseMs: number;
}

/** Yields endless rounds of all the faults, each round in a new random order. The same seed gives the same schedule. */
export function* scheduleFaults<Fault>(faults: Fault[], seed: number): Generator<ScheduledFault<Fault>> {
  const { length } = faults;
  const details = fc.record({ processIndex: fc.nat(1), pauseMs: fc.integer({ min: 500, max: 2000 }) });
  const round = fc.tuple(
    fc.shuffledSubarray(faults, { minLength: length }),
    fc.array(details, { minLength: length, maxLength: length }),
  );
  for (let numRuns = 1; ; numRuns++) {
    const [order, each] = fc.sample(fc.noBias(round), { seed, numRuns }).at(-1)!;
    yield* order.map((fault, index) => ({ fault, ...each[index] }));
  }
}
