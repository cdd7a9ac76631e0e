/**
 * Sends single messages over SMPP and batches over HTTP while processes, PostgreSQL, Redis and the carrier's connection
 * fail at random. Then it checks the invariants in invariants.ts.
 *
 *   FAULTS_SEED     picks the order of the faults, the processes that they hit, and the pauses
 *   FAULTS_SECONDS  the least time to go on for; every fault comes at least once
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { Cluster, RECOVERY_MS } from './cluster.js';
import { scheduleFaults } from './faults.js';
import { type RunRecords, INVARIANTS } from './invariants.js';

const SEED = wholeNumber('FAULTS_SEED', '1');
const SECONDS = wholeNumber('FAULTS_SECONDS', '0');

function wholeNumber(name: string, fallback: string) {
  const text = process.env[name] || fallback;
  if (!/^\d{1,6}$/.test(text)) throw new Error(`${name} must be a whole number below a million`);
  return Number(text);
}

const cluster = new Cluster();
let records: RunRecords;

async function runFaults() {
  const end = Date.now() + SECONDS * 1000;
  let injected = 0;
  for (const { fault, processIndex, pauseMs } of scheduleFaults(cluster.faults, SEED)) {
    await sleep(pauseMs);
    if (injected++ >= cluster.faults.length && Date.now() > end) return;
    await cluster.inject(fault, processIndex);
    process.stdout.write(`Fault ${injected}: ${fault.name}\n`);
  }
}

function report({ accepted, unanswered, warnings, events }: RunRecords) {
  process.stdout.write(
    `${accepted.length} messages accepted, ${unanswered.length} unanswered, ${Object.keys(warnings).length} sent ` +
      `more than once; ${events.length} webhook calls; the carrier waited ${cluster.longestSilenceMs} ms at most.\n`,
  );
}

beforeAll(
  async () => {
    await cluster.start();
    await runFaults();
    records = await cluster.finish();
    report(records);
  },
  SECONDS * 1000 + 10 * RECOVERY_MS,
);

afterAll(() => cluster.stop(), 3 * RECOVERY_MS);

describe(`under faults with seed ${SEED}`, () => {
  it('every accepted message reaches the carrier, and no message that was never asked for', () => {
    expect(records.accepted.length).toBeGreaterThan(100);
    expect(INVARIANTS.lostOrUnrequested(records)).toEqual([]);
  });

  it('every accepted message has its one final event at the webhook, signed, under one webhook-id', () => {
    expect(INVARIANTS.wrongEvents(records)).toEqual([]);
  });

  it('a message goes out twice only if it was in flight, and its timeline says so each time', () => {
    // Dropping the SMPP connection is enough to cause at least one duplicate.
    expect(records.warnings).not.toEqual({});
    expect(INVARIANTS.unexcusedDuplicates(records)).toEqual([]);
  });

  it('the ledger balances: each message at the carrier is paid for once, and no other', () => {
    expect(INVARIANTS.wrongCharges(records)).toEqual([]);
  });

  it('no transaction deadlocks', () => {
    expect(cluster.database.deadlocks).toEqual([]);
  });

  it('callers and carriers get only successes and 503s, and no process fails by itself', () => {
    expect([...cluster.load.unexpectedReplies, ...cluster.bulkLoad.unexpectedReplies]).toEqual([]);
    expect(cluster.supervisor.dead.map(({ output }) => output)).toEqual([]);
    expect(cluster.gateway.readOutput().match(/^\S+ error .*(\n +at .*)*/gm)).toBeNull();
  });
});

describe('the invariants notice, in the records of that run,', () => {
  const routed = () => records.accepted.find(({ isRouted }) => isRouted)!;

  it.each<[string, keyof typeof INVARIANTS, (real: RunRecords) => Partial<RunRecords>]>([
    [
      'a lost message',
      'lostOrUnrequested',
      (real) => ({ submits: real.submits.filter((body) => body !== routed().body) }),
    ],
    ['a message that nobody sent', 'lostOrUnrequested', (real) => ({ submits: [...real.submits, 'Stray'] })],
    [
      'a lost event',
      'wrongEvents',
      (real) => ({ events: real.events.filter(({ messageId }) => messageId !== routed().messageId) }),
    ],
    [
      'an event under a second id',
      'wrongEvents',
      (real) => ({ events: [...real.events, { ...real.events[0], webhookId: 'other' }] }),
    ],
    ['duplicates with no warning', 'unexcusedDuplicates', () => ({ warnings: {} })],
    ['duplicates with no fault near', 'unexcusedDuplicates', () => ({ inFlight: [] })],
    [
      'a message charged twice',
      'wrongCharges',
      ({ paidFor }) => ({ paidFor: { ...paidFor, ledger: paidFor.ledger + 1 } }),
    ],
  ])('%s', (_, check, corrupt) => {
    expect(INVARIANTS[check]({ ...records, ...corrupt(records) })).not.toEqual([]);
  });
});
