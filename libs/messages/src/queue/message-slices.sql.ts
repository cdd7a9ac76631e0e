/** The statements of `MessageSlicesRepository`, and two pieces that other statements embed. */
import { LEASE_SECONDS, WITHOUT_FLUSH } from '#platform';

const SLICE_SIZE = 100;
export const MAX_SLICES_READ = 100;

/**
 * Builds an INSERT that puts the waiting rows of `source` into new slices, in their order. A message that a worker
 * holds is filed for the end of its lease, which is when someone must look whether that worker is still alive. It does not
 * expire meanwhile.
 */
export const insertSlicesFor = (source: string): string => `
  INSERT INTO message_slices (lane, tenant_id, priority, sender, batch_id, due_at, expires_at, oldest_created_at, message_ids)
  SELECT lane, tenant_id, priority, sender, batch_id, due_at, max(expires_at), min(created_at), array_agg(id ORDER BY position) FROM (
    SELECT id, lane, tenant_id, priority, sender, batch_id, greatest(due_at, leased_until) AS due_at,
      CASE WHEN leased_until IS NULL THEN expires_at ELSE greatest(expires_at, now() + interval '${LEASE_SECONDS} seconds') END AS expires_at,
      leased_until IS NULL AS is_free, created_at, row_number() OVER () - 1 AS position
    FROM ${source} AND lane IS NOT NULL) waiting
  GROUP BY 1, 2, 3, 4, 5, 6, is_free, date_bin('1 second', expires_at, 'epoch'), position / ${SLICE_SIZE} ORDER BY min(position)`;

/**
 * Joins a row of `message_slices` called `slice` to those of its messages that still wait in its lane, as `message`.
 * For a moment after a retry, a message can be in two slices.
 */
export const WAITING_MESSAGES_OF_SLICE = `
  unnest(slice.message_ids[slice.done + 1:]) AS listed (id), LATERAL (
    SELECT * FROM messages
    WHERE id = listed.id COLLATE "C" AND created_at >= slice.oldest_created_at AND lane = slice.lane LIMIT 1) message`;

export const FILE_AGAIN = insertSlicesFor('messages WHERE id = ANY ($1) AND created_at >= $2');

/**
 * Finds each distinct lane, tenant and priority that has slices, with the time at which its first is due. It hops
 * along the index (a loose index scan), so its cost does not grow with the backlog.
 */
const distinctQueues = (condition: string): string => `
  queue AS (
    (SELECT lane, tenant_id, priority, due_at FROM message_slices WHERE ${condition} ORDER BY 1, 2, 3, 4 LIMIT 1)
    UNION ALL
    SELECT next.* FROM queue, LATERAL (
      SELECT lane, tenant_id, priority, due_at FROM message_slices
      WHERE ${condition} AND (lane, tenant_id, priority) > (queue.lane, queue.tenant_id, queue.priority)
      ORDER BY 1, 2, 3, 4 LIMIT 1) next)`;

/**
 * Reads the due slices of lane $1 that hold each tenant's next $2 messages, leaving out the senders in $3 and the
 * slices in $4. On its way it deletes the slices in $5.
 *
 * Each tenant's single messages come before its bulk. A slow lane takes fewer messages than it has tenants, so the
 * tenants are then picked at random. Bulk is only less likely to be picked, and not excluded, because a neighbour's
 * single messages could otherwise starve it.
 */
export const READ_DUE = {
  name: 'read-due-slices',
  text: `
    WITH RECURSIVE ${distinctQueues('lane = $1')},
    finished AS (DELETE FROM message_slices WHERE id = ANY ($5) RETURNING ${WITHOUT_FLUSH}),
    due AS (
      SELECT head.id, tenant_id, priority,
        sum(size) OVER (PARTITION BY tenant_id ORDER BY priority, head.due_at, head.id) - size AS ahead
      FROM queue, LATERAL (
        SELECT id, due_at, cardinality(message_ids) - done AS size FROM message_slices
        WHERE lane = $1 AND tenant_id = queue.tenant_id AND priority = queue.priority
          AND due_at <= now() AND sender <> ALL ($3) AND id <> ALL ($4)
        ORDER BY due_at, id LIMIT least($2, ${MAX_SLICES_READ})) head
      WHERE queue.due_at <= now())
    SELECT slice.* FROM (
      SELECT id FROM due WHERE ahead < $2 + ${SLICE_SIZE}
      ORDER BY ahead, random() + priority / 2.0 LIMIT least($2, ${MAX_SLICES_READ})) chosen, LATERAL (
      SELECT id, tenant_id AS "tenantId", priority, oldest_created_at AS "oldestCreatedAt", done,
        array_to_string(message_ids, ' ') AS "messageIds"
      FROM message_slices WHERE id = chosen.id LIMIT 1) slice`,
};

/** Deletes the slices in $1, and notes how far those in $2 have been dealt with. If a crash undoes that, no harm is done. */
export const SAVE_PROGRESS = `
  WITH finished AS (DELETE FROM message_slices WHERE id = ANY ($1)),
  advanced AS (
    UPDATE message_slices slice SET done = greatest(slice.done, given.done)
    FROM unnest($2::bigint[], $3::int[]) AS given (id, done) WHERE slice.id = given.id)
  SELECT ${WITHOUT_FLUSH}`;

export const DUE_LANES = `
  WITH RECURSIVE ${distinctQueues('true')}
  SELECT lane AS id, (
    SELECT json_build_object('tenantId', tenant_id, 'type', type, 'isActive', is_active)
    FROM carriers WHERE id = lane COLLATE "default") AS carrier
  FROM queue WHERE due_at <= now() GROUP BY lane`;

export const TAKE_EXPIRED = `
  DELETE FROM message_slices WHERE id = ANY (ARRAY(
    SELECT id FROM message_slices WHERE expires_at <= now() ORDER BY expires_at LIMIT $1 FOR UPDATE SKIP LOCKED))
  RETURNING message_ids[done + 1:] AS ids`;

const OF_BATCH = 'id = ANY (ARRAY(SELECT id FROM message_slices WHERE batch_id = $1 FOR UPDATE SKIP LOCKED))';

export const HOLD_BATCH = `
  UPDATE message_slices SET due_at = now() + interval '5 minutes' WHERE ${OF_BATCH} AND due_at < now() + interval '5 minutes'`;

export const TAKE_OF_BATCH = `
  DELETE FROM message_slices WHERE ${OF_BATCH} RETURNING message_ids[done + 1:] AS ids, oldest_created_at AS "createdAt"`;

export const DELETE_OF_ONE = `
  DELETE FROM message_slices WHERE id = ANY (ARRAY(
    SELECT id FROM message_slices WHERE lane = $1 AND tenant_id = $2 AND priority = $3 AND due_at = $4 AND message_ids = ARRAY[$5]
    FOR UPDATE SKIP LOCKED))`;
