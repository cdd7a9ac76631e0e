import { setTimeout as sleep } from 'node:timers/promises';
import { median, percentile, report } from './results.js';
import { sendSingly, smppTenant, messageOf, WARM_UP, withGateway } from './setup.js';

const COUNT = 1000;
const GAP_MS = 10;

/**
 * Measures the time from the start of a request until its submit_sm reaches the carrier, at a steady 100 messages a
 * second.
 */
export const latency = (runs: number) =>
  withGateway('start', async (gateway, started) => {
    const { tenant, carrier, sink } = await smppTenant(gateway, started);
    await sink.measureRate(WARM_UP, () => sendSingly(gateway, tenant, WARM_UP));
    const headers = { authorization: `Bearer ${tenant.apiKey}`, 'content-type': 'application/json' };

    const results: number[][] = [];
    for (let run = 0; run < runs; run++) {
      const [askedAt, waits] = [new Map<string, number>(), [] as number[]];
      carrier.onSubmit = (text) => waits.push(performance.now() - askedAt.get(text)!);
      await sink.measureRate(COUNT, async () => {
        const [startedAt, replies] = [performance.now(), [] as Promise<string>[]];
        for (let index = 0; index < COUNT; index++) {
          await sleep(Math.max(0, startedAt + index * GAP_MS - performance.now()));
          askedAt.set(messageOf(index).body, performance.now());
          const body = JSON.stringify(messageOf(index));
          replies.push(
            fetch(`${gateway.url}/v1/sms/send`, { method: 'POST', headers, body }).then((reply) =>
              reply.text(),
            ),
          );
        }
        await Promise.all(replies);
      });
      results.push(waits);
    }
    report('Request to carrier, median', median(results.map(median)), 'ms');
    report('Request to carrier, p99', median(results.map((waits) => percentile(waits, 0.99))), 'ms', {
      atMost: 50,
    });
  });
