import TestSequencer from '@jest/test-sequencer';

/**
 * Files that take long for their size, most of them because they wait for a lease to lapse or an outage to end. In a new
 * clone Jest knows no durations and runs the smallest files last, which would leave these waiting with idle cores.
 */
const SLOW_FOR_THEIR_SIZE = [
  'random-faults',
  'backend-outage',
  'browser/screens',
  'tarball',
  'every-route/',
  'messages/(crash|database-faults)',
  'smpp/queue-outage',
  'cli/(backup|crash-recovery|secret-key|start\\.)',
].map((pattern) => new RegExp(pattern));

const isSlow = ({ path }) => SLOW_FOR_THEIR_SIZE.some((pattern) => pattern.test(path));
const isUnit = ({ path }) => path.endsWith('.spec.ts');

/** Keeps Jest's order, but begins with the slow files, and ends with the unit tests, which fill any idle core. */
export default class SlowFirstSequencer extends TestSequencer {
  async sort(tests) {
    const rank = (test) => (isUnit(test) ? 2 : isSlow(test) ? 0 : 1);
    return (await super.sort(tests)).toSorted((one, other) => rank(one) - rank(other));
  }
}
