import { LEASE_SECONDS } from '#platform';

const FAIL_BATCH_SIZE = 1000;

const MAX_LOGGED_ATTEMPTS = 100;

/** An endpoint that has only failed for this long is disabled. */
const MAX_FAILING_TIME = `interval '5 days'`;

const LEASE_END = `now() + interval '${LEASE_SECONDS} seconds'`;
const IS_NOT_LEASED = '(leased_until IS NULL OR leased_until <= now())';

/**
 * Lets the statement commit without waiting for the disk. That is safe for a lease, because one that is lost
 * in a crash of the database does no harm.
 */
const WITHOUT_FLUSH = `set_config('synchronous_commit', 'off', true)`;

/**
 * Disabled endpoints are included on purpose. Their deliveries are stored and then marked as failed, so that
 * the owner can see what was missed and recover it.
 */
export const FIND_SUBSCRIBERS = {
  name: 'webhook-subscribers',
  text: `
    SELECT endpoint.id, app_id AS "appId", tenant_id AS "tenantId", kind, events, statuses, phone_number AS "phoneNumber"
    FROM apps JOIN webhook_endpoints endpoint ON app_id = apps.id
    WHERE (apps.id = ANY ($1) OR tenant_id = ANY ($2)) AND is_active AND url IS NOT NULL`,
};

/**
 * Each payload is passed as JSON nested in the JSON list. Its type is `json`, not `jsonb`, so PostgreSQL
 * keeps it byte for byte.
 */
export const INSERT_DELIVERIES = {
  name: 'webhook-deliveries-insert',
  text: `
    INSERT INTO webhook_deliveries (id, endpoint_id, message_id, event, payload, due_at)
    SELECT id, "endpointId", "messageId", event, payload::text, date_trunc('milliseconds', now())
    FROM json_to_recordset($1) AS given (id text, "endpointId" text, "messageId" text, event text, payload json)`,
};

/**
 * Every worker runs this each second, so it must not scan the backlog. The recursive query jumps through the
 * index from one endpoint to the next, and reads only each endpoint's earliest pending delivery.
 */
export const FIND_OVERDUE_LANES = `
  WITH RECURSIVE head AS (
    (SELECT endpoint_id, due_at FROM webhook_deliveries WHERE due_at IS NOT NULL ORDER BY 1, 2 LIMIT 1)
    UNION ALL
    SELECT next.* FROM head, LATERAL (
      SELECT endpoint_id, due_at FROM webhook_deliveries
      WHERE due_at IS NOT NULL AND endpoint_id > head.endpoint_id ORDER BY 1, 2 LIMIT 1) next)
  SELECT endpoint.id, tenant_id AS "tenantId"
  FROM head JOIN webhook_endpoints endpoint ON endpoint.id = endpoint_id JOIN apps ON apps.id = app_id
  WHERE due_at <= now() AND ${IS_NOT_LEASED}`;

export const ACQUIRE_LEASE = `
  UPDATE webhook_endpoints SET leased_until = ${LEASE_END}, leases = leases + 1 WHERE id = $1 AND ${IS_NOT_LEASED}
  RETURNING id AS "endpointId", leases, concurrency, ${WITHOUT_FLUSH}`;

export const RENEW_LEASE = `UPDATE webhook_endpoints SET leased_until = ${LEASE_END} WHERE id = $1 AND leases = $2`;

export const RELEASE_LEASE = `
  UPDATE webhook_endpoints SET leased_until = NULL, concurrency = $3 WHERE id = $1 AND leases = $2
  RETURNING ${WITHOUT_FLUSH}`;

export const READ_DUE = `
  SELECT kind, url, secret, previous_secret AS "previousSecret", grace_ends_at AS "graceEndsAt",
    disabled_reason AS "disabledReason", apps.is_active AS "appIsActive",
    (SELECT coalesce(json_agg(due), '[]') FROM (
      SELECT id, payload, failures FROM webhook_deliveries
      WHERE endpoint_id = $1 AND due_at <= now() AND id NOT IN (SELECT unnest($3::text[]))
      ORDER BY due_at LIMIT $4) due) AS due
  FROM webhook_endpoints endpoint JOIN apps ON apps.id = app_id WHERE endpoint.id = $1 AND leases = $2`;

/**
 * Updates the deliveries and their endpoint's health in one statement. A full attempt log drops its oldest
 * entry (`log - 0`). `failing_since` starts again if the last failure was long ago, because an endpoint was
 * not failing while nobody called it.
 *
 * Parameters: $1 the updates as JSON, $2 their ids, $3 the endpoint, $4 the URL that was called, $5 whether
 * any attempt succeeded, $6 the last error.
 */
export const SAVE_ATTEMPTS = `
  WITH saved AS (
    UPDATE webhook_deliveries SET status = next.status, error = attempt->>'error',
      due_at = now() + "waitMs" * interval '1 millisecond', attempts = attempts + 1, failures = next.failures,
      log = CASE WHEN attempts < ${MAX_LOGGED_ATTEMPTS} THEN log ELSE log - 0 END || attempt, updated_at = now()
    FROM json_to_recordset($1) AS next (id text, status text, "waitMs" float, failures int, attempt jsonb)
    WHERE webhook_deliveries.id = next.id AND webhook_deliveries.id = ANY ($2))
  UPDATE webhook_endpoints SET
    failing_since = CASE WHEN $5 THEN NULL WHEN last_failure_at < now() - ${MAX_FAILING_TIME} THEN now()
      ELSE coalesce(failing_since, now()) END,
    last_success_at = CASE WHEN $5 THEN now() ELSE last_success_at END,
    last_failure_at = CASE WHEN $6::text IS NULL THEN last_failure_at ELSE now() END,
    last_error = coalesce($6, last_error)
  WHERE id = $3 AND url = $4
  RETURNING app_id AS "appId", failing_since < now() - ${MAX_FAILING_TIME} AS "hasFailedTooLong"`;

/** The `EXISTS` checks the endpoint again, so that one that was enabled a moment ago loses no new delivery. */
export const FAIL_DUE_IF_CLOSED = `
  UPDATE webhook_deliveries SET status = 'failed', due_at = NULL, error = $2, updated_at = now()
  WHERE id = ANY (ARRAY(
    SELECT id FROM webhook_deliveries WHERE endpoint_id = $1 AND due_at <= now() ORDER BY due_at LIMIT ${FAIL_BATCH_SIZE}))
  AND EXISTS (
    SELECT FROM webhook_endpoints endpoint JOIN apps ON apps.id = app_id
    WHERE endpoint.id = $1 AND (url IS NULL OR disabled_reason IS NOT NULL OR NOT is_active))
  RETURNING 1`;
