import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, type Gateway, Receiver, type TestTenant, TEXT } from '../harness/index.js';
import { median, percentile, report } from './results.js';
import { residentMemoryOf, recipient, smppTenant, withGateway } from './setup.js';

const HANGING_ENDPOINTS = 50;

/** Uploads a CSV file with this many rows, and returns the seconds until it was accepted. */
async function upload(gateway: Gateway, { apiKey }: TestTenant, rows: number) {
  const lines = Array.from(
    { length: rows },
    (_, index) => `${recipient(index)},Customer ${index},${index * 7}`,
  );
  const query = new URLSearchParams({
    from: TEXT.from,
    body: 'Hello {{name}}, order {{order}} has shipped.',
  });
  const headers = { authorization: `Bearer ${apiKey}`, 'content-type': 'text/csv' };
  const startedAt = performance.now();
  const reply = await fetch(`${gateway.url}/v1/sms/bulk?${query}`, {
    method: 'POST',
    headers,
    body: ['phone,name,order', ...lines].join('\n'),
  });
  const answer = await reply.text();
  if (JSON.parse(answer).accepted !== rows)
    throw new Error(`The upload was answered ${answer.slice(0, 300)}`);
  return (performance.now() - startedAt) / 1000;
}

/** Creates fifty webhook endpoints that never answer, spread over ten tenants, each with deliveries waiting. */
async function hangEndpoints(gateway: Gateway, receiver: Receiver) {
  receiver.respond = () => undefined;
  for (let made = 0; made < HANGING_ENDPOINTS; made += 5) {
    const { api } = await gateway.tenant();
    for (let n = 0; n < 5; n++)
      await api
        .post('/v1/webhook-endpoints', { url: `${receiver.url}/${made + n}`, events: ['sms_status'] })
        .expect(201);
    for (let n = 0; n < 50; n++) await api.send();
  }
  await eventually(() => {
    if (new Set(receiver.requests.map(({ path }) => path)).size < HANGING_ENDPOINTS)
      throw new Error('Not all hang yet');
  });
}

/**
 * Measures the upload of a campaign, and the latency of another tenant's single messages while the campaign is accepted
 * and sent.
 */
export async function csv(runs: number) {
  const figures = {
    small: [] as number[],
    large: [] as number[],
    memory: [] as number[],
    waits: [] as number[],
  };
  for (let run = 0; run < runs; run++) {
    await withGateway('start', async (gateway, started) => {
      const { tenant, sink } = await smppTenant(gateway, started);
      const [hanging, own] = [await new Receiver().start(), await new Receiver().start()];
      started.push(hanging, own);
      const neighbour = await gateway.tenant();
      await neighbour.api
        .post('/v1/webhook-endpoints', { url: own.url, events: ['sms_status'], statuses: ['delivered'] })
        .expect(201);
      await hangEndpoints(gateway, hanging);

      let [running, peak] = [true, 0];
      const askedAt = new Map<string, number>();
      const beside = (async () => {
        const sends: Promise<unknown>[] = [];
        for (let tick = 0; running; tick++, await sleep(50)) {
          const now = Date.now();
          sends.push(neighbour.api.send().then((id) => askedAt.set(id, now)));
          if (tick % 4 === 0) peak = Math.max(peak, residentMemoryOf(gateway.main));
        }
        await Promise.all(sends);
      })();
      await sink.measureRate(10_000, async () => figures.small.push(await upload(gateway, tenant, 10_000)));
      await sink.measureRate(100_000, async () => figures.large.push(await upload(gateway, tenant, 100_000)));
      running = false;
      await beside;
      await eventually(() => {
        if (own.requests.length < askedAt.size) throw new Error("A neighbour's webhook never came");
      });
      figures.memory.push(peak);
      figures.waits.push(
        percentile(
          own.requests.map(({ body, at }) => at - askedAt.get(body.messageId)!),
          0.99,
        ),
      );
    });
  }
  report('10,000 rows accepted in', median(figures.small), 's');
  report('100,000 rows accepted in', median(figures.large), 's', { atMost: 10 });
  report('Ten times the rows, in times the time', median(figures.large) / median(figures.small), '', {
    atMost: 10,
  });
  report('Peak memory', median(figures.memory), 'MB', { atMost: 400 });
  report("A neighbour's text and its webhook, p99", median(figures.waits), 'ms', { atMost: 1000 });
}
