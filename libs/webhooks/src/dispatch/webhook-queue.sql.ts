import { ColumnSet, LEASE_SECONDS, WITHOUT_FLUSH } from '#platform';
import { MAX_LOGGED_ATTEMPTS } from '../deliveries/attempts-of.js';
import { messageIdOfDelivery } from '../deliveries/plain-status-delivery.js';
import { OUTBOX_SLICE_SIZE, OutboxSlice } from './outbox-slice.entity.js';
import type { StoredUpdate } from './webhook-queue.repository.js';

const FAIL_BATCH_SIZE = 1000;

/** An endpoint that has only failed for this long is disabled. */
const MAX_FAILING_TIME = `interval '5 days'`;

const LEASE_END = `now() + interval '${LEASE_SECONDS} seconds'`;
const IS_NOT_LEASED = '(leased_until IS NULL OR leased_until <= now())';

/**
 * Disabled endpoints are included on purpose. Their deliveries are stored and then marked as failed, so that
 * the owner can see what was missed and recover it.
 */
export const FIND_SUBSCRIBERS = {
  name: 'webhook-subscribers',
  text: `
    SELECT endpoint.id, app_id AS "appId", tenant_id AS "tenantId", kind, events, statuses, phone_number AS "phoneNumber"
    FROM apps JOIN webhook_endpoints endpoint ON app_id = apps.id
    WHERE (apps.id = ANY ($1) OR tenant_id = ANY ($2)) AND is_active AND url IS NOT NULL AND kind <> 'callback'`,
};

/**
 * Each payload is passed as JSON nested in the JSON list. Its type is `json`, not `jsonb`, so PostgreSQL
 * keeps it byte for byte.
 */
export const INSERT_DELIVERIES = {
  name: 'webhook-deliveries-insert',
  text: `
    INSERT INTO webhook_log (id, endpoint_id, message_id, event, payload, due_at)
    SELECT id, "endpointId", "messageId", event, payload::text, date_trunc('milliseconds', now())
    FROM json_to_recordset($1) AS given (id text, "endpointId" text, "messageId" text, event text, payload json)`,
};

export const SLICE_COLUMNS = ColumnSet.of(OutboxSlice).except('id');

export const INSERT_SLICES = {
  name: 'webhook-slices-insert',
  text: `INSERT INTO webhook_outbox (${SLICE_COLUMNS.names}) SELECT ${SLICE_COLUMNS.valuesFrom('given')} FROM ${SLICE_COLUMNS.unnestAs('given')}`,
};

/** Jumps through an index from one endpoint to the next, and reads only the first row of each. */
const firstOfEachEndpoint = (name: string, from: string, order: string): string => `
  ${name} AS (
    (SELECT endpoint_id, ${order} FROM ${from} ORDER BY 1, 2 LIMIT 1)
    UNION ALL
    SELECT next.* FROM ${name}, LATERAL (
      SELECT endpoint_id, ${order} FROM ${from} AND endpoint_id > ${name}.endpoint_id ORDER BY 1, 2 LIMIT 1) next)`;

/** Every worker runs this each second, so it must not scan the backlog. */
export const FIND_OVERDUE_LANES = {
  name: 'webhook-overdue-lanes',
  text: `
    WITH RECURSIVE ${firstOfEachEndpoint('logged', 'webhook_log WHERE due_at IS NOT NULL', 'due_at')},
    ${firstOfEachEndpoint('fresh', 'webhook_outbox WHERE true', 'id')}
    SELECT endpoint.id, tenant_id AS "tenantId"
    FROM (SELECT endpoint_id FROM logged WHERE due_at <= now() UNION SELECT endpoint_id FROM fresh) due
    JOIN webhook_endpoints endpoint ON endpoint.id = endpoint_id JOIN apps ON apps.id = app_id
    WHERE ${IS_NOT_LEASED}`,
};

/** A lease that is lost in a crash of the database does no harm, so neither taking nor freeing one waits for the disk. */
export const ACQUIRE_LEASE = `
  UPDATE webhook_endpoints SET leased_until = ${LEASE_END}, leases = leases + 1 WHERE id = $1 AND ${IS_NOT_LEASED}
  RETURNING id AS "endpointId", leases, concurrency, ${WITHOUT_FLUSH}`;

export const RENEW_LEASE = `UPDATE webhook_endpoints SET leased_until = ${LEASE_END} WHERE id = $1 AND leases = $2`;

export const RELEASE_LEASE = `
  UPDATE webhook_endpoints SET leased_until = NULL, concurrency = $3 WHERE id = $1 AND leases = $2
  RETURNING ${WITHOUT_FLUSH}`;

/** Joins an endpoint with its app, with the endpoint whose secret it signs with, and with the key that it signs with. */
const ENDPOINT_WITH_SIGNERS = `webhook_endpoints endpoint JOIN apps ON apps.id = endpoint.app_id
  LEFT JOIN webhook_endpoints of_app ON endpoint.kind = 'callback' AND of_app.app_id = endpoint.app_id AND of_app.kind = 'app'
  LEFT JOIN api_keys key ON endpoint.format = 'twilio' AND key.id = endpoint.key_id`;
const HAS_LOST_ITS_KEY = 'coalesce(NOT key.is_active OR key.expires_at <= now(), false)';
const SEND_SETTINGS = `endpoint.kind, endpoint.url, endpoint.format, endpoint.method, endpoint.key_id AS "keyId",
  endpoint.send_replies AS "sendReplies", key.twilio_token AS "twilioToken", coalesce(of_app.secret, endpoint.secret) AS secret,
  coalesce(of_app.previous_secret, endpoint.previous_secret) AS "previousSecret",
  coalesce(of_app.grace_ends_at, endpoint.grace_ends_at) AS "graceEndsAt", endpoint.disabled_reason AS "disabledReason",
  apps.is_active AS "appIsActive", ${HAS_LOST_ITS_KEY} AS "hasLostItsKey", apps.id AS "appId", apps.tenant_id AS "tenantId"`;

export const READ_ENDPOINT = `SELECT ${SEND_SETTINGS} FROM ${ENDPOINT_WITH_SIGNERS} WHERE endpoint.id = $1`;

/** Reads endpoint $1 under lease $2, with $4 due rows of the log that are not in $3, and the slices that hold its next $5 deliveries. */
export const READ_DUE = {
  name: 'webhook-read-due',
  text: `
    SELECT ${SEND_SETTINGS},
      (SELECT coalesce(json_agg(due), '[]') FROM (
        SELECT id, payload, failures, message_id AS "messageId", message_status AS "messageStatus",
          carrier_ref AS "carrierRef", created_at AS "createdAt", due_at AS "dueAt",
          log @? '$[*] ? (!exists(@.error))' AS "hasSucceeded"
        FROM webhook_log WHERE endpoint_id = $1 AND due_at <= now() AND id NOT IN (SELECT unnest($3::text[]))
        ORDER BY due_at LIMIT $4) due) AS logged,
      (SELECT coalesce(json_agg(slice), '[]') FROM (
        SELECT id, message_status AS "messageStatus", created_at AS "createdAt", done, delivery_ids AS "deliveryIds",
          carrier_refs AS "carrierRefs", sum(bit_count(~done)) OVER (ORDER BY id ROWS UNBOUNDED PRECEDING) - bit_count(~done) AS ahead
        FROM (SELECT * FROM webhook_outbox WHERE endpoint_id = $1 ORDER BY id LIMIT $5) front) slice
       WHERE ahead < $5) AS slices
    FROM ${ENDPOINT_WITH_SIGNERS} WHERE endpoint.id = $1 AND endpoint.leases = $2`,
};

/**
 * Ends a statement that saves attempts, by updating their endpoint's health. `failing_since` starts again if the last
 * failure was long ago, because an endpoint was not failing while nobody called it.
 *
 * Parameters: $1 the endpoint, $2 the URL that was called, $3 whether any attempt succeeded, $4 the last error.
 */
const SAVE_HEALTH = `
  UPDATE webhook_endpoints SET
    failing_since = CASE WHEN $3 THEN NULL WHEN $4::text IS NULL THEN failing_since
      WHEN last_failure_at < now() - ${MAX_FAILING_TIME} THEN now()
      ELSE coalesce(failing_since, now()) END,
    last_success_at = CASE WHEN $3 THEN now() ELSE last_success_at END,
    last_failure_at = CASE WHEN $4::text IS NULL THEN last_failure_at ELSE now() END,
    last_error = coalesce($4, last_error)
  WHERE id = $1 AND url = $2
  RETURNING app_id AS "appId", failing_since < now() - ${MAX_FAILING_TIME} AS "hasFailedTooLong"`;

export const UPDATE_FIELDS = ColumnSet.empty().with<StoredUpdate>({
  id: 'text',
  status: 'text',
  failures: 'smallint',
  waitMs: 'float8',
  attempt: 'jsonb',
  bareAt: 'float8',
  bareMs: 'int',
  bareStatus: 'smallint',
  sliceId: 'bigint',
  position: 'int',
});

const NEXT_DUE_AT = `now() + "waitMs" * interval '1 millisecond'`;

/**
 * Moves deliveries from the slices $5 of the outbox to the log, each with its first attempt. One that another worker
 * has moved already is skipped. A slice is deleted with its last delivery.
 */
export const SAVE_FIRST_ATTEMPTS = {
  name: 'webhook-first-attempts',
  text: `
    WITH slice AS (SELECT * FROM webhook_outbox WHERE id = ANY ($5) ORDER BY id FOR UPDATE),
    moved AS (
      SELECT next.*, done, message_status, created_at, carrier_refs[position + 1] AS carrier_ref
      FROM ${UPDATE_FIELDS.unnestAs('next', 6)} JOIN slice ON slice.id = "sliceId" WHERE get_bit(done, position) = 0),
    logged AS (
      INSERT INTO webhook_log (id, endpoint_id, message_id, event, message_status, carrier_ref, created_at,
        status, due_at, attempts, failures, error, log, first_attempt_at, first_attempt_ms, first_attempt_status)
      SELECT id, $1::text, ${messageIdOfDelivery('id')}, 'sms_status', message_status, carrier_ref, created_at,
        status, ${NEXT_DUE_AT}, 1, failures, attempt->>'error', CASE WHEN attempt IS NULL THEN '[]' ELSE jsonb_build_array(attempt) END,
        to_timestamp("bareAt" / 1000), "bareMs", "bareStatus"
      FROM moved),
    progress AS (SELECT "sliceId" AS id, bit_or(set_bit(done, position, 1)) AS done FROM moved GROUP BY 1),
    emptied AS (DELETE FROM webhook_outbox WHERE id = ANY (ARRAY(SELECT id FROM progress WHERE bit_count(~done) = 0))),
    advanced AS (
      UPDATE webhook_outbox SET done = (SELECT done FROM progress WHERE progress.id = webhook_outbox.id)
      WHERE id = ANY (ARRAY(SELECT id FROM progress WHERE bit_count(~done) > 0)))
    ${SAVE_HEALTH}`,
};

/** Updates the rows $5 of the log, none older than $6. A full attempt log drops its oldest entry (`log - 0`). */
export const SAVE_LOGGED_ATTEMPTS = `
  WITH saved AS (
    UPDATE webhook_log SET status = next.status, error = attempt->>'error', due_at = ${NEXT_DUE_AT},
      attempts = attempts + 1, failures = next.failures,
      log = CASE WHEN jsonb_array_length(log) < ${MAX_LOGGED_ATTEMPTS} THEN log ELSE log - 0 END
        || CASE WHEN redacted THEN attempt - 'reply' ELSE attempt END, updated_at = now()
    FROM ${UPDATE_FIELDS.unnestAs('next', 7)}
    WHERE webhook_log.id = next.id AND webhook_log.id = ANY ($5) AND created_at >= $6)
  ${SAVE_HEALTH}`;

/** `closed` checks the endpoint again, so that one that was enabled a moment ago loses no new delivery. */
export const FAIL_DUE_IF_CLOSED = `
  WITH closed AS (
    SELECT FROM ${ENDPOINT_WITH_SIGNERS} WHERE endpoint.id = $1
      AND (endpoint.url IS NULL OR endpoint.disabled_reason IS NOT NULL OR NOT apps.is_active OR ${HAS_LOST_ITS_KEY})),
  failed AS (
    UPDATE webhook_log SET status = 'failed', due_at = NULL, error = $2, updated_at = now()
    WHERE EXISTS (TABLE closed) AND endpoint_id = $1 AND due_at <= now() AND id = ANY (ARRAY(
      SELECT id FROM webhook_log WHERE endpoint_id = $1 AND due_at <= now() ORDER BY due_at LIMIT ${FAIL_BATCH_SIZE}))
    RETURNING 1),
  slice AS (
    DELETE FROM webhook_outbox WHERE EXISTS (TABLE closed) AND id = ANY (ARRAY(
      SELECT id FROM webhook_outbox WHERE endpoint_id = $1 ORDER BY id LIMIT ${FAIL_BATCH_SIZE / OUTBOX_SLICE_SIZE}))
    RETURNING *),
  logged AS (
    INSERT INTO webhook_log (id, endpoint_id, message_id, event, message_status, carrier_ref, created_at, status, error)
    SELECT entry.id, endpoint_id, ${messageIdOfDelivery('entry.id')}, 'sms_status', message_status, carrier_ref, created_at, 'failed', $2
    FROM slice, unnest(delivery_ids, carrier_refs) WITH ORDINALITY AS entry (id, carrier_ref, position)
    WHERE get_bit(done, position::int - 1) = 0)
  SELECT FROM failed UNION SELECT FROM slice`;
