/** The statements of `MessageQueueRepository`. A message waits to be sent while its row has a `lane`. */
import { LEASE_SECONDS } from '#platform';
import { idPrefixAt } from '../ids/message-ids.repository.js';
import { INSERTED_COLUMNS, LEASED_COLUMNS } from '../message-columns.js';
import { insertSlicesFor } from './message-slices.sql.js';

const LEASE_END = `now() + interval '${LEASE_SECONDS} seconds'`;

/** The rows of a long bulk request do not all share one time, or a page of the list would have to sort them all. */
const CREATED_AT = `date_trunc('milliseconds', statement_timestamp())`;

/** A row that comes as `sending` is stored with its first lease. */
export const INSERT = {
  name: 'insert-messages',
  text: `
    WITH stored AS (
      INSERT INTO messages (${INSERTED_COLUMNS.names}, created_at, updated_at, due_at, lease_count, leased_until)
      SELECT ${INSERTED_COLUMNS.valuesFrom('given')}, (SELECT ${CREATED_AT}), (SELECT ${CREATED_AT}),
        greatest("sendAt", (SELECT date_trunc('milliseconds', now()))),
        (status = 'sending')::int, CASE WHEN status = 'sending' THEN ${LEASE_END} END
      FROM ${INSERTED_COLUMNS.unnestAs('given')} WHERE starts_with(id, (SELECT ${idPrefixAt(CREATED_AT)}))
      ON CONFLICT DO NOTHING
      RETURNING id, lane, tenant_id, priority, sender, batch_id, due_at, leased_until, expires_at, created_at),
    filed AS (${insertSlicesFor('stored WHERE true')} RETURNING id, message_ids[1] AS first)
    SELECT string_agg(id, ' ') AS ids, ${CREATED_AT}  AS at, pg_current_xact_id()::xid AS version,
      (SELECT json_object_agg(first, id) FROM filed) AS "sliceIds"
    FROM stored`,
};

/** Leases those of the messages $1, none older than $2, that are due in lane $3. */
const leaseWhere = (condition: string, wasAbandoned: boolean): string => `
  UPDATE messages SET status = 'sending', lease_count = lease_count + 1, leased_until = ${LEASE_END}
  WHERE id = ANY ($1) AND created_at >= $2 AND lane = $3 AND due_at <= now() AND ${condition}
  RETURNING ${LEASED_COLUMNS.selectList}, pg_current_xact_id()::xid AS version, ${wasAbandoned} AS "wasAbandoned"`;

export const LEASE_FREE = leaseWhere('leased_until IS NULL', false);
export const LEASE_ABANDONED = leaseWhere('leased_until <= now()', true);

export const RENEW_LEASES = `
  UPDATE messages SET leased_until = ${LEASE_END} WHERE created_at >= $3 AND id = ANY (ARRAY(
    SELECT id FROM messages JOIN unnest($1::text[], $2::int[]) AS held (id, lease_count) USING (id, lease_count)
    WHERE id = ANY ($1) AND created_at >= $3 AND leased_until IS NOT NULL FOR NO KEY UPDATE OF messages SKIP LOCKED))`;

export const CANCELABLE_IN_BATCH = `
  SELECT id FROM messages WHERE batch_id = $1 AND lane IS NOT NULL AND leased_until IS NULL AND NOT may_have_left`;

export const WAITING_BETWEEN = `
  SELECT id FROM messages WHERE lane IS NOT NULL AND tenant_id = $1 AND key_id = $2 AND sender = $3 AND recipient = $4`;

export const DECLINING_CARRIERS = `
  SELECT entry ->> 'carrierId' AS id FROM messages, jsonb_array_elements(timeline) AS entry
  WHERE messages.id = $1 AND created_at >= $2 AND entry @> '{"declined":true}'`;
