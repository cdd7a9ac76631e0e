export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];

export const median = (values: number[]) => percentile(values, 0.5);

/**
 * Runs the contenders in turn, so that a change in the machine's speed affects all alike. Returns each one's median.
 */
export async function alternate<Name extends string>(
  runs: number,
  contenders: Record<Name, () => Promise<number>>,
) {
  const results = Object.entries<() => Promise<number>>(contenders).map(([name, run]) => ({
    name,
    run,
    values: [] as number[],
  }));
  for (let round = 0; round < runs; round++) for (const { run, values } of results) values.push(await run());
  return Object.fromEntries(results.map(({ name, values }) => [name, median(values)])) as Record<
    Name,
    number
  >;
}

const number = (value: number) =>
  value.toLocaleString('en-US', { maximumFractionDigits: value < 100 ? 2 : 0 });

/** Prints one line of results, and says whether it meets its target. */
export function report(
  measure: string,
  value: number,
  unit = '',
  target?: { atLeast: number } | { atMost: number },
) {
  let verdict = '';
  if (target && 'atLeast' in target)
    verdict = `${value >= target.atLeast ? 'met' : 'MISSED'}: at least ${target.atLeast}`;
  if (target && 'atMost' in target)
    verdict = `${value <= target.atMost ? 'met' : 'MISSED'}: at most ${target.atMost}`;
  console.log(`  ${measure.padEnd(54)}${number(value).padStart(9)} ${unit.padEnd(8)} ${verdict}`.trimEnd());
}
