import type { Gateway } from '../harness/index.js';

type Sender = Record<'tenantId' | 'appId' | 'keyId' | 'carrierId', string>;

/** Makes up 60 days of traffic, with a slow rise, quiet weekends, some noise, and one bad day for a carrier. */
const ADD_DAYS = `
  INSERT INTO usage_counts AS counts
    (tenant_id, day, app_id, key_id, carrier_id, status, error_code, messages, segments, cost)
  SELECT $1, day, $2, $3, $4, status, code, count, count * 1.1, count * $6::int
  FROM generate_series(0, 59) AS ago,
    LATERAL (SELECT (now() AT TIME ZONE 'UTC')::date - ago AS day) dated,
    (VALUES ('delivered', '', 1), ('failed', 'undelivered', 0.009), ('failed', '21211', 0.004),
      ('failed', 'opted_out', 0.003), ('failed', 'expired', 0.0006), ('received', '', 0.06)
    ) AS outcomes (status, code, share),
    LATERAL (SELECT ($5 * share * (1 - ago / 160.0) * (1 + sin(ago * 2.4 + length(code) * ago) / 9)
      * CASE WHEN extract(isodow FROM day) > 5 THEN 0.62 ELSE 1 END
      * CASE WHEN ago = 11 AND code = 'undelivered' THEN 4 ELSE 1 END)::int AS count) counted
  ON CONFLICT (tenant_id, day, app_id, key_id, carrier_id, status, error_code)
  DO UPDATE SET messages = counts.messages + excluded.messages, segments = counts.segments + excluded.segments`;

/**
 * Stores two months of daily totals, by SQL since no route can put them into the past. The first sender is the prepaid
 * one.
 */
export async function addUsageHistory(gateway: Gateway, senders: Sender[]) {
  for (const [rank, { tenantId, appId, keyId, carrierId }] of senders.entries()) {
    const price = rank === 0 ? 7900 : 0;
    await gateway.query(ADD_DAYS, [tenantId, appId, keyId, carrierId, 9000 / (rank + 1), price]);
  }
}
