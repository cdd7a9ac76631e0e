import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { eventually, type PosternProcess } from '../harness/index.js';
import { formatPost, RequestPool } from './raw-http.js';
import { median, percentile, report } from './results.js';
import { messageOf, sendSingly, smppTenant, WARM_UP, withGateway } from './setup.js';

const COUNT = 1000;
const GAP_MS = 10;

/** Each stage runs from the step before it until its own. */
const STAGES = {
  authenticated: 'HTTP, the key and validation',
  committed: 'Routing and the commit',
  leased: 'Reaching the lane',
  checked: 'The checks before sending',
  submitted: 'SMPP',
};

type Times = Record<'asked' | keyof typeof STAGES, number>;

const now = () => Number(process.hrtime.bigint()) / 1e6;

/** Returns what stage-probe.js has noted since the last call, by the messages' bodies. */
async function readProbe(gateway: PosternProcess): Promise<Record<string, Times>> {
  gateway.output = '';
  gateway.child.kill('SIGUSR2');
  return eventually(() => JSON.parse(/^stages (.*) end$/m.exec(gateway.output)![1]));
}

/**
 * Measures the time from the start of a request until its submit_sm reaches the carrier, at a steady 100 messages a
 * second, and the stages on that way.
 */
export const latency = (runs: number) =>
  withGateway(
    'start',
    async (gateway, started) => {
      const { tenant, carrier, sink } = await smppTenant(gateway, started);
      await sink.measureRate(WARM_UP, () => sendSingly(gateway, tenant, WARM_UP));
      const pool = new RequestPool(Number(gateway.main.env.PORT));
      started.push(pool);
      const results: Times[][] = [];
      // The first round only warms up, because single messages take other paths through the code than batches do.
      for (let run = 0; run <= runs; run++) {
        await readProbe(gateway.main);
        const [askedAt, submittedAt] = [new Map<string, number>(), new Map<string, number>()];
        carrier.onSubmit = (text) => submittedAt.set(text, now());
        await sink.measureRate(COUNT, async () => {
          const startedAt = now();
          for (let index = 0; index < COUNT; index++) {
            await sleep(Math.max(0, startedAt + index * GAP_MS - now()));
            askedAt.set(messageOf(index).body, now());
            pool.send(formatPost('/v1/sms/send', tenant.apiKey, messageOf(index)));
          }
        });
        const inside = await readProbe(gateway.main);
        if (run > 0)
          results.push(
            [...askedAt].map(([body, asked]) => ({
              ...inside[body],
              asked,
              submitted: submittedAt.get(body)!,
            })),
          );
      }

      const between = (from: keyof Times, to: keyof Times, share: number) =>
        median(
          results.map((messages) =>
            percentile(
              messages.map((times) => times[to] - times[from]),
              share,
            ),
          ),
        );
      report('Request to carrier, median', between('asked', 'submitted', 0.5), 'ms');
      report('Request to carrier, p99', between('asked', 'submitted', 0.99), 'ms', { atMost: 25 });
      let previous: keyof Times = 'asked';
      for (const [step, stage] of Object.entries(STAGES) as [keyof Times, string][]) {
        report(`${stage}, median`, between(previous, step, 0.5), 'ms');
        report(`${stage}, p99`, between(previous, step, 0.99), 'ms');
        previous = step;
      }
    },
    { NODE_OPTIONS: `--import ${pathToFileURL(join(__dirname, 'stage-probe.js')).href}` },
  );
