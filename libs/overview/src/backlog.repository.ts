import { Injectable } from '@nestjs/common';
import { WAITING_MESSAGES_OF_SLICE } from '#messages';
import { DatabaseService } from '#platform';
import type { QueueDto } from './overview.dto.js';

/**
 * The recursive part jumps through the index from one queue to the next. The rest reads only the first $2
 * messages of each queue. `since` is when a message began to wait, and is null while its `send_at` is in the
 * future.
 */
const COUNT_BACKLOG = `
  WITH RECURSIVE queue (lane, tenant_id, priority) AS (
    VALUES ('' COLLATE "C", '' COLLATE "C", 0::smallint)
    UNION ALL
    SELECT next.* FROM queue, LATERAL (
      SELECT lane, tenant_id, priority FROM message_slices
      WHERE (lane, tenant_id, priority) > (queue.lane, queue.tenant_id, queue.priority)
      ORDER BY 1, 2, 3 LIMIT 1) next)
  SELECT coalesce(sum(waiting), 0)::int AS waiting, coalesce(sum(counted - waiting), 0)::int AS scheduled,
    coalesce(bool_or(listed = $2), false) AS "isCapped",
    extract(epoch FROM now() - min(oldest))::int AS "oldestWaitingSeconds",
    (array_agg(oldest_id ORDER BY oldest))[1] AS "oldestMessageId"
  FROM queue, LATERAL (
    SELECT count(*) AS counted, sum(copies) AS listed, count(since) AS waiting, min(since) AS oldest,
      (array_agg(id ORDER BY since) FILTER (WHERE since IS NOT NULL))[1] AS oldest_id
    FROM (
      SELECT id, min(since) AS since, count(*) AS copies FROM (
        SELECT message.id, CASE WHEN send_at IS NULL OR send_at <= now() THEN greatest(created_at, send_at) END AS since
        FROM (
          SELECT * FROM message_slices WHERE lane = queue.lane AND tenant_id = queue.tenant_id AND priority = queue.priority
          ORDER BY due_at LIMIT $2) slice, ${WAITING_MESSAGES_OF_SLICE}
        LIMIT $2) listed
      GROUP BY id) front) totals
  WHERE $1::text[] IS NULL OR queue.tenant_id = ANY ($1)`;

/**
 * Counts the outbound messages that have not been sent yet. They wait in queues: one for each combination of
 * lane (which stands for a carrier), tenant and priority (single or bulk).
 */
@Injectable()
export class BacklogRepository {
  constructor(private readonly database: DatabaseService) {}

  /**
   * A null `tenantIds` means all tenants. Counting stops at `maxPerQueue` messages in each queue, so the cost
   * does not grow with the backlog.
   */
  async count(tenantIds: readonly string[] | null, maxPerQueue: number): Promise<QueueDto> {
    const [queue] = (await this.database.query<QueueDto>(COUNT_BACKLOG, [tenantIds, maxPerQueue])) as [
      QueueDto,
    ];
    return queue;
  }
}
