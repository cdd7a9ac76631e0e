import { PartitionsRepository } from '#platform';
import type { Gateway, TestTenant } from '../harness/index.js';
import { alternate, median, report } from './results.js';
import { MESSAGES, sendSingly, smppTenant, WARM_UP, withGateway } from './setup.js';

const DAYS = 30;
const DAY_MS = 86_400_000;
const MESSAGES_STORED = 10_000_000;

/** An odd factor spreads the last digits of the ids without repeating any. */
const INSERT_DAY = `
  INSERT INTO messages (id, tenant_id, app_id, key_id, direction, status, error_code, sender, recipient, body, segments,
    carrier_id, carrier_ref, created_at, sent_at)
  SELECT 'msg_' || to_hex(floor(extract(epoch FROM at) / 3600)::int) || lpad(to_hex(n * 2654435761 % 268435456), 7, '0'),
    $1, $2, 'key' || n % 7, 'outbound', CASE WHEN n % 50 = 0 THEN 'failed' ELSE 'delivered' END,
    CASE WHEN n % 50 = 0 THEN 'code' || n % 3 END, '+15550001111', '+1555' || (2000000 + n * 7919 % 8000000),
    'Your code is ' || n, 1, 'car_0000000000000000', n, at, at
  FROM generate_series($4::bigint, $4 + $5 - 1) n,
    LATERAL (SELECT $3::timestamptz + interval '1 day' * ((n - $4)::float8 / $5) AS at) time`;

/**
 * Stores the tenant's messages of the last thirty days, a partition for each, with their daily totals, and keys for
 * other apps. One message in 50 has failed. The delivery log gets the same partitions, empty.
 */
async function fill(gateway: Gateway, { tenantId, appId }: TestTenant, messages: number) {
  const partitions = new PartitionsRepository(gateway as never);
  const perDay = Math.ceil(messages / DAYS);
  const days = Array.from(
    { length: DAYS },
    (_, index) => (Math.floor(Date.now() / DAY_MS) - DAYS + index) * DAY_MS,
  );
  for (const from of days) {
    for (const table of ['messages', 'webhook_log'])
      await partitions.create(table, { from, until: from + DAY_MS });
  }
  for (let day = 0; day < DAYS; day += 2) {
    await Promise.all(
      [day, day + 1].map((each) =>
        gateway.query(INSERT_DAY, [tenantId, appId, new Date(days[each]), each * perDay, perDay]),
      ),
    );
  }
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
    [tenantId, messages / 100],
  );
  await gateway.query('VACUUM ANALYZE');
  await gateway.query('CHECKPOINT');
}

async function prepare(gateway: Gateway, started: { stop(): unknown }[], messages: number) {
  const { tenant, sink } = await smppTenant(gateway, started);
  await fill(gateway, tenant, messages);
  // A process learns of partitions that others have made when it starts, and once a minute.
  await gateway.restart();
  const headers = { authorization: `Bearer ${tenant.apiKey}` };
  const samples = await gateway.query(
    'SELECT id, recipient FROM messages TABLESAMPLE SYSTEM (0.1) ORDER BY random() LIMIT 200',
  );
  const halfway = new Date(Date.now() - (DAYS / 2) * DAY_MS).toISOString();
  const { nextCursor } = (await tenant.api.get(`/v1/sms/messages?endDate=${halfway}`).expect(200)).body;
  const timed = (path: (sample: { id: string; recipient: string }) => string) => async () => {
    const times: number[] = [];
    for (const sample of samples) {
      const startedAt = performance.now();
      const reply = await fetch(gateway.url + path(sample), { headers });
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
    Status: timed(({ id }) => `/v1/sms/status/${id}`),
    'A cursor page': timed(() => `/v1/sms/messages?cursor=${nextCursor}`),
    'A search by number': timed(({ recipient }) => `/v1/sms/messages?to=${encodeURIComponent(recipient)}`),
    'The overview': timed(() => '/v1/overview'),
  };
}

/** Compares a gateway that stores 10,000,000 messages and 100,000 keys with one that stores a tenth of that. */
export function storedRows(runs: number) {
  const env = { MESSAGE_RETENTION: '31d', WEBHOOK_RETENTION: '31d' };
  const compare = async (smallGateway: Gateway, largeGateway: Gateway, started: { stop(): unknown }[]) => {
    const small = await prepare(smallGateway, started, MESSAGES_STORED / 10);
    const large = await prepare(largeGateway, started, MESSAGES_STORED);
    for (const read of ['Status', 'A cursor page', 'A search by number', 'The overview'] as const) {
      const times = await alternate(runs, { small: small[read], large: large[read] });
      report(`${read}, with ten million`, times.large, 'ms');
      report(`${read}, ten million / one`, times.large / times.small, '', { atMost: 1.5 });
    }
    const rates = await alternate(runs, { small: () => small.send(), large: () => large.send() });
    report('Full cycle, with ten million', rates.large, 'a second');
    report('Full cycle, ten million / one', rates.large / rates.small, '', { atLeast: 0.9 });
  };
  return withGateway(
    'start',
    (small, started) => withGateway('start', (large) => compare(small, large, started), env),
    env,
  );
}
