/** The program behind `npm run bench`. It runs the named benchmarks, or all of them, once for each queue backend. */
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import setUp from '../harness/global-setup.js';
import tearDown from '../harness/global-teardown.js';
import { accepting } from './accepting.js';
import { backlog } from './backlog.js';
import { binds } from './binds.js';
import { csv } from './csv.js';
import { dropIn } from './drop-in.js';
import { fullCycle } from './full-cycle.js';
import { latency } from './latency.js';
import { storedRows } from './stored-rows.js';

const BENCHMARKS = {
  accepting,
  cycle: fullCycle,
  'drop-in': dropIn,
  latency,
  binds,
  csv,
  stored: storedRows,
  backlog,
};
const BACKENDS = ['postgres', 'redis'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { backend: { type: 'string' }, runs: { type: 'string', default: '3' } },
});
const names = positionals.length > 0 ? positionals : Object.keys(BENCHMARKS);
const backends = values.backend ? [values.backend] : BACKENDS;
const runs = Number(values.runs);
if (!names.every((name) => name in BENCHMARKS) || !BACKENDS.includes(backends[0]) || !(runs >= 1)) {
  const usage = `[${Object.keys(BENCHMARKS).join('] [')}] [--backend ${BACKENDS.join('|')}] [--runs 3]`;
  console.error(`Usage: npm run bench -- ${usage}`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores, medians of ${runs} runs`);
// The benchmarks measure the build that users run, and not the tests' bundle of it.
process.env.TEST_UNBUNDLED = '1';
await setUp();
try {
  for (const name of names) {
    for (const backend of backends) {
      console.log(`\n${name}, with queues on ${backend}`);
      Object.assign(globalThis, { QUEUE_BACKEND: backend });
      await BENCHMARKS[name as keyof typeof BENCHMARKS](runs);
    }
  }
} finally {
  await tearDown();
}
