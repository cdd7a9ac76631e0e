import { median, report } from './results.js';
import { residentMemoryOf, sendInBulk, smppTenant, withGateway } from './setup.js';

const BACKLOG = 1_000_000;
const BATCH = 100_000;

/**
 * Measures the memory of one process that runs everything, while a backlog of a million messages drains through SMPP to
 * webhooks. It runs once, whatever `--runs` says.
 */
export const backlog = () =>
  withGateway('api', async (gateway, started) => {
    const { tenant, sink } = await smppTenant(gateway, started);
    for (let queued = 0; queued < BACKLOG; queued += BATCH) await sendInBulk(tenant, BATCH);

    const samples: number[] = [];
    let sampler: NodeJS.Timeout | undefined;
    const drained = sink.measureRate(BACKLOG, async () => {
      await gateway.restart('SIGTERM', {}, 'start');
      sampler = setInterval(() => samples.push(residentMemoryOf(gateway.main)), 1000);
    });
    const rate = await drained.finally(() => clearInterval(sampler));

    const fifth = (index: number) =>
      median(samples.slice((index * samples.length) / 5, ((index + 1) * samples.length) / 5));
    report('Drained at', rate, 'a second');
    report('Peak memory', Math.max(...samples), 'MB', { atMost: 400 });
    report('Memory, last fifth / second fifth', fifth(4) / fifth(1), '', { atMost: 1.1 });
    const [{ bytes }] = await gateway.query('SELECT pg_database_size(current_database())::float8 AS bytes');
    report('On disk, for each message with its callback', bytes / BACKLOG, 'bytes');
  });
