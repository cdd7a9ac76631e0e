/** The statements of `MessageQueueRepository`. A message is in the queue while its row has a `lane`. */
import { LEASE_SECONDS } from '#platform';
import { INSERTED_COLUMNS, LEASED_COLUMNS } from './message-columns.js';

const LEASE_END = `now() + interval '${LEASE_SECONDS} seconds'`;
const IS_FREE = 'due_at <= now() AND (leased_until IS NULL OR leased_until <= now())';

/** The expiry is passed as a number, because adding MESSAGE_TTL can give a year that PostgreSQL cannot read as text. */
export const INSERT = {
  name: 'insert-messages',
  text: `
    INSERT INTO messages (${INSERTED_COLUMNS.names}, due_at, expires_at)
    SELECT ${INSERTED_COLUMNS.valuesFrom('given')},
      greatest("sendAt", date_trunc('milliseconds', now())), to_timestamp("expiresAtMs" / 1000)
    FROM json_to_recordset($1) AS given (${INSERTED_COLUMNS.recordDefinition}, "expiresAtMs" float8)
    ON CONFLICT (id) DO NOTHING RETURNING id`,
};

/**
 * Finds each distinct lane, tenant and priority that has rows, with the time at which its first row is due. It hops
 * along the index (a loose index scan), so its cost does not grow with the backlog.
 */
const distinctQueues = (condition: string): string => `
  queue AS (
    (SELECT lane, tenant_id, priority, due_at FROM messages WHERE ${condition} ORDER BY 1, 2, 3, 4 LIMIT 1)
    UNION ALL
    SELECT next.* FROM queue, LATERAL (
      SELECT lane, tenant_id, priority, due_at FROM messages
      WHERE ${condition} AND (lane, tenant_id, priority) > (queue.lane, queue.tenant_id, queue.priority)
      ORDER BY 1, 2, 3, 4 LIMIT 1) next)`;

/**
 * Leases up to $2 due messages of lane $1, leaving out those from the senders in $3.
 *
 * Tenants are served round robin, and each tenant's single messages go before its bulk. A slow lane leases fewer rows
 * than it has tenants, so the tenants are then picked at random. Bulk is only less likely to be picked, and not
 * excluded, because a neighbour's single messages could otherwise starve it.
 */
export const LEASE = `
  WITH RECURSIVE ${distinctQueues('lane = $1')},
  due AS (
    SELECT head.id, queue.priority, row_number() OVER (PARTITION BY tenant_id ORDER BY priority, head.due_at) AS turn
    FROM queue, LATERAL (
      SELECT id, due_at FROM messages
      WHERE lane = $1 AND tenant_id = queue.tenant_id AND priority = queue.priority
        AND ${IS_FREE} AND sender <> ALL ($3)
      ORDER BY due_at LIMIT $2) head
    WHERE queue.due_at <= now()),
  locked AS MATERIALIZED (
    SELECT id, leased_until IS NOT NULL AS was_abandoned, lane = $1 AND ${IS_FREE} AS is_free FROM messages
    WHERE id = ANY (ARRAY(SELECT id FROM due ORDER BY turn, random() + priority / 2.0 LIMIT $2))
    FOR NO KEY UPDATE SKIP LOCKED),
  leased AS (
    UPDATE messages SET status = 'sending', leases = leases + 1, leased_until = ${LEASE_END}
    FROM locked WHERE messages.id = locked.id AND is_free AND messages.id = ANY (ARRAY(SELECT id FROM locked))
    RETURNING messages.*, was_abandoned)
  SELECT ${LEASED_COLUMNS.selectList}, was_abandoned AS "wasAbandoned" FROM leased ORDER BY priority, due_at`;

export const RENEW_LEASES = `
  UPDATE messages SET leased_until = ${LEASE_END} WHERE id IN (
    SELECT id FROM messages JOIN unnest($1::text[], $2::int[]) AS held (id, leases) USING (id, leases)
    WHERE leased_until IS NOT NULL FOR NO KEY UPDATE OF messages SKIP LOCKED)`;

export const DUE_LANES = `
  WITH RECURSIVE ${distinctQueues('lane IS NOT NULL')}
  SELECT lane AS id, (
    SELECT json_build_object('tenantId', tenant_id, 'type', type, 'isActive', is_active)
    FROM carriers WHERE id = lane COLLATE "default") AS carrier
  FROM queue WHERE due_at <= now() GROUP BY lane`;

export const expired = (limit: number): string => `
  SELECT id FROM messages WHERE lane IS NOT NULL AND expires_at <= now() AND leased_until IS NULL
  ORDER BY expires_at LIMIT ${limit}`;

export const CANCELABLE_IN_BATCH = `
  SELECT id FROM messages WHERE batch_id = $1 AND lane IS NOT NULL AND leased_until IS NULL AND NOT may_have_left`;

export const HOLD_BATCH = `
  UPDATE messages SET due_at = expires_at WHERE id = ANY (ARRAY(
    ${CANCELABLE_IN_BATCH} AND due_at < now() + interval '5 minutes' FOR NO KEY UPDATE SKIP LOCKED))`;

export const WAITING_BETWEEN = `
  SELECT id FROM messages WHERE lane IS NOT NULL AND tenant_id = $1 AND key_id = $2 AND sender = $3 AND recipient = $4`;
