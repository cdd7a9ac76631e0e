import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseYaml } from 'yaml';
import { eventually, freePort, useGateway } from '../../harness/index.js';

const gateway = useGateway({}, 'api');
const worker = { url: '', port: 0 };

beforeAll(async () => {
  worker.port = await freePort();
  worker.url = `http://127.0.0.1:${worker.port}`;
});

const read = (path: string) => readFileSync(join(__dirname, '../../..', path), 'utf8');

async function scrape(process: { url: string } = gateway) {
  const reply = await gateway.admin.at(process).get('/metrics').expect(200);
  expect(reply.type).toBe('text/plain');
  return reply.text;
}

/** Maps each metric that has a sample in either process to the names of its labels. */
async function exposed() {
  const labelsOf = new Map<string, string[]>();
  for (const [, name, labels = ''] of `${await scrape()}\n${await scrape(worker)}`.matchAll(
    /^(\w+)({.*})? /gm,
  )) {
    labelsOf.set(name, labels.match(/\w+(?==")/g) ?? []);
  }
  return labelsOf;
}

describe('metrics', () => {
  it('show the waiting messages while no worker runs, and their outcomes at the worker that sends them', async () => {
    const { api } = await gateway.tenant();
    const ids = [await api.send(), await api.send({ to: '+15551230001' })];
    await gateway.updateWaiting(`SET created_at = now() - interval '1000 seconds'`);
    const before = await scrape();
    expect(before).toContain('postern_queue_messages{state="waiting"} 2\n');
    expect(before).toMatch(/^postern_queue_oldest_seconds 1\d{3}$/m);
    // The second sandbox carrier belongs to the demo tenant.
    expect(before).toContain('postern_carriers{type="sandbox",health="healthy"} 2\n');
    expect(before).toContain('request_seconds_count{method="POST",route="/v1/sms/send",status="202"} 2\n');

    await gateway.spawn('worker', { WORKER_METRICS_PORT: String(worker.port) });
    await Promise.all([api.reaches(ids[0], 'delivered'), api.reaches(ids[1], 'failed')]);
    await eventually(async () => {
      const after = await scrape(worker);
      for (const status of ['sent', 'delivered', 'failed']) {
        expect(after).toContain(`postern_messages_total{status="${status}"} 1\n`);
      }
      expect(after).toContain('postern_queue_messages{state="waiting"} 0\n');
      expect(after).toContain('postern_queue_oldest_seconds 0\n');
    });
  });

  it('need an admin key, at a worker too', async () => {
    const { api } = await gateway.tenant();
    for (const process of [gateway, worker]) {
      await gateway.as().at(process).get('/metrics').expect(401);
      await api.at(process).get('/metrics').expect(403, { error: 'Admin API key required' });
    }
  });

  it("are all that a worker's port serves, beside its health", async () => {
    await gateway.as().at(worker).get('/health').expect(200, { status: 'ok' });
    const headers = { 'X-API-Key': gateway.adminKey };
    for (const path of ['/v1/tenants', '/metrics/more']) {
      expect((await fetch(worker.url + path, { headers })).status).toBe(404);
    }
  });

  it('take no label from an id or a URL', async () => {
    const { api } = await gateway.tenant();
    await api.get(`/v1/sms/status/${await api.send()}?note=invented`).expect(200);
    for (const path of ['/invented', '/v1/invented', '/console/invented']) await fetch(gateway.url + path);
    const text = await scrape();
    expect(text).toContain('route="/v1/sms/status/:messageId"');
    expect(text + (await scrape(worker))).not.toMatch(/invented|(msg|tenant|app|car)_[0-9a-f]{12}/);
  });

  it('include every name and label that the example alerts use', async () => {
    const labelsOf = await exposed();
    const rules: { expr: string }[] = parseYaml(read('deploy/alerts.yml')).groups[0].rules;
    const selectors = rules.flatMap(({ expr }) => [...expr.matchAll(/\b((?:postern|nodejs)_\w+)({.*?})?/g)]);
    expect(selectors.length).toBeGreaterThanOrEqual(rules.length);
    for (const [, name, matchers = ''] of selectors) {
      // Prometheus adds `job` itself.
      const used = matchers.match(/\b(?!job)\w+(?==)/g) ?? [];
      expect({ name, labels: labelsOf.get(name) }).toEqual({ name, labels: expect.arrayContaining(used) });
    }
  });

  it('are all listed in docs/monitoring.md', async () => {
    const names = (await scrape(worker)).match(/(?<=^# TYPE )postern_\w+/gm);
    const documented = read('docs/monitoring.md').match(/(?<=^\| `)postern_\w+/gm);
    expect(documented?.sort()).toEqual(names?.sort());
  });
});
