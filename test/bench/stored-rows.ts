import type { Gateway, TestTenant } from '../harness/index.js';
import { alternate, median, report } from './results.js';
import { MESSAGES, sendSingly, smppTenant, WARM_UP, withGateway } from './setup.js';

/**
 * Stores thirty days of the tenant's messages with their daily totals, and keys for other apps. One message in 50 has
 * failed.
 */
async function fill(gateway: Gateway, { tenantId, appId }: TestTenant, messages: number) {
  await gateway.query(
    `INSERT INTO messages (id, tenant_id, app_id, key_id, direction, status, error_code, sender, recipient, body, segments,
       created_at)
     SELECT 'msg_' || left(md5(n::text), 12), $1, $2, 'key' || n % 7, 'outbound',
       CASE WHEN n % 50 = 0 THEN 'failed' ELSE 'delivered' END, CASE WHEN n % 50 = 0 THEN 'code' || n % 3 END,
       '+15550001111', '+1555' || (1000000 + n), 'Your code is ' || n, 1, now() - interval '30 days' * (1 - n / $3::float8)
     FROM generate_series(1, $3::int) n ON CONFLICT DO NOTHING`,
    [tenantId, appId, messages],
  );
  await gateway.query(
    `INSERT INTO usage_counts (tenant_id, day, app_id, key_id, carrier_id, status, error_code, messages, segments, cost)
     SELECT tenant_id, created_at::date, app_id, key_id, '', status, coalesce(error_code, ''), count(*), count(*), 0
     FROM messages GROUP BY 1, 2, 3, 4, 6, 7`,
  );
  await gateway.query(
    `WITH made AS (
       INSERT INTO apps (id, tenant_id, name, role, is_active, is_default)
       SELECT 'app_' || left(md5(n::text), 16), (SELECT min(id) FROM tenants WHERE id <> $1), 'App', 'app', true, false
       FROM generate_series(1, $2::int / 100) n RETURNING id)
     INSERT INTO api_keys (id, app_id, name, prefix, token_hash, scopes, allowed_ips, is_primary, is_active)
     SELECT upper(left(md5(id || n), 26)), id, 'Key', 'sgw_0000', encode(sha256((id || n)::bytea), 'hex'), '{sms:send}', '{}', n = 1, true
     FROM made, generate_series(1, 100) n`,
    [tenantId, messages / 10],
  );
  await gateway.query('VACUUM ANALYZE');
  await gateway.query('CHECKPOINT');
}

async function prepare(gateway: Gateway, started: { stop(): unknown }[], messages: number) {
  const { tenant, sink } = await smppTenant(gateway, started);
  await fill(gateway, tenant, messages);
  const headers = { authorization: `Bearer ${tenant.apiKey}` };
  const ids = await gateway.query('SELECT id FROM messages TABLESAMPLE BERNOULLI (1) LIMIT 200');
  const { nextCursor } = (await tenant.api.get(`/v1/sms/messages?page=${messages / 40}`).expect(200)).body;
  const timed = (path: (id: string) => string) => async () => {
    const times: number[] = [];
    for (const { id } of ids) {
      const startedAt = performance.now();
      const reply = await fetch(gateway.url + path(id), { headers });
      const text = await reply.text();
      if (!reply.ok) throw new Error(text);
      times.push(performance.now() - startedAt);
    }
    return median(times);
  };
  const send = (count = MESSAGES) => sink.measureRate(count, () => sendSingly(gateway, tenant, count));
  await send(WARM_UP);
  return {
    send,
    Status: timed((id) => `/v1/sms/status/${id}`),
    'A cursor page': timed(() => `/v1/sms/messages?cursor=${nextCursor}`),
    'The overview': timed(() => '/v1/overview'),
  };
}

/** Compares a gateway that stores 1,000,000 messages and 100,000 keys with one that stores a tenth of that. */
export const storedRows = (runs: number) =>
  withGateway('start', (smallGateway, started) =>
    withGateway('start', async (largeGateway) => {
      const small = await prepare(smallGateway, started, 100_000);
      const large = await prepare(largeGateway, started, 1_000_000);
      for (const read of ['Status', 'A cursor page', 'The overview'] as const) {
        const times = await alternate(runs, { small: small[read], large: large[read] });
        report(`${read}, with the million`, times.large, 'ms');
        report(`${read}, million / tenth`, times.large / times.small, '', { atMost: 1.5 });
      }
      const rates = await alternate(runs, { small: () => small.send(), large: () => large.send() });
      report('Full cycle, with the million', rates.large, 'a second');
      report('Full cycle, million / tenth', rates.large / rates.small, '', { atLeast: 0.9 });
    }),
  );
