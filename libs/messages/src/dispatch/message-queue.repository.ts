import { Injectable } from '@nestjs/common';
import type { CarrierType } from '#carriers';
import { DatabaseService, LEASE_SECONDS } from '#platform';
import type { Message } from '../message.entity.js';

export interface LeasedMessage extends Pick<
  Message,
  | 'id'
  | 'tenantId'
  | 'from'
  | 'to'
  | 'body'
  | 'segments'
  | 'attempts'
  | 'leases'
  | 'mayHaveLeft'
  | 'hasOwnExpiry'
> {
  readonly expiresAt: Date;
  /** Its last lease lapsed, so its worker may have died in mid-send. */
  readonly wasAbandoned: boolean;
}

export interface DueLane {
  readonly id: string;
  readonly carrier: { tenantId: string; type: CarrierType; isActive: boolean } | null;
}

const LEASE_END = `now() + interval '${LEASE_SECONDS} seconds'`;
const IS_FREE = 'due_at <= now() AND (leased_until IS NULL OR leased_until <= now())';

/** Each distinct lane, tenant and priority that has rows, by hopping along the index rather than scanning it. */
const queues = (condition: string): string => `
  queue AS (
    (SELECT lane, tenant_id, priority, due_at FROM messages WHERE ${condition} ORDER BY 1, 2, 3, 4 LIMIT 1)
    UNION ALL
    SELECT next.* FROM queue, LATERAL (
      SELECT lane, tenant_id, priority, due_at FROM messages
      WHERE ${condition} AND (lane, tenant_id, priority) > (queue.lane, queue.tenant_id, queue.priority)
      ORDER BY 1, 2, 3, 4 LIMIT 1) next)`;

/**
 * Tenants take turns, and each tenant's single sends go before its bulk. A slow lane leases fewer rows than it has
 * tenants, so they draw lots. Bulk has a handicap there and no more, or a neighbour's single sends could starve it.
 */
const LEASE = `
  WITH RECURSIVE ${queues('lane = $1')},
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
  SELECT id, tenant_id AS "tenantId", sender AS "from", recipient AS "to", body, segments, attempts, leases,
    may_have_left AS "mayHaveLeft", expires_at AS "expiresAt", has_own_expiry AS "hasOwnExpiry",
    was_abandoned AS "wasAbandoned"
  FROM leased ORDER BY priority, due_at`;

const RENEW = `
  UPDATE messages SET leased_until = ${LEASE_END} WHERE id IN (
    SELECT id FROM messages JOIN unnest($1::text[], $2::int[]) AS held (id, leases) USING (id, leases)
    WHERE leased_until IS NOT NULL FOR NO KEY UPDATE OF messages SKIP LOCKED)`;

const DUE_LANES = `
  WITH RECURSIVE ${queues('lane IS NOT NULL')}
  SELECT lane AS id, (
    SELECT json_build_object('tenantId', tenant_id, 'type', type, 'isActive', is_active)
    FROM carriers WHERE id = lane COLLATE "default") AS carrier
  FROM queue WHERE due_at <= now() GROUP BY lane`;

/** The rows of carriers' lanes. A leased row stays due, so whoever looks after its lease has lapsed finds it. */
@Injectable()
export class MessageQueueRepository {
  constructor(private readonly database: DatabaseService) {}

  take(lane: string, limit: number, exceptSenders: readonly string[]): Promise<LeasedMessage[]> {
    return this.database.query(LEASE, [lane, limit, exceptSenders]);
  }

  renew(messages: readonly LeasedMessage[]): Promise<unknown> {
    return this.database.query(RENEW, [messages.map(({ id }) => id), messages.map(({ leases }) => leases)]);
  }

  dueLanes(): Promise<DueLane[]> {
    return this.database.query(DUE_LANES);
  }
}
