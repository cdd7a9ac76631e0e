import { Injectable } from '@nestjs/common';
import { DatabaseService, type Lane, LEASE_SECONDS } from '#platform';
import type { WebhookDelivery } from '../deliveries/webhook-delivery.entity.js';
import { endpointLane, type EndpointAvailability } from './endpoint-lane.js';
import type { EndpointSendSettings } from './webhook-sender.js';

const DROP_BATCH = 1000;

export interface EndpointLease {
  readonly endpointId: string;
  readonly leases: number;
  readonly concurrency: number;
}

export type DueDelivery = Pick<WebhookDelivery, 'id' | 'payload' | 'failures'>;

/** Due deliveries, and their endpoint as it stood when they were read. */
export type EndpointWithDueDeliveries = Omit<EndpointSendSettings, 'url'> &
  EndpointAvailability & { readonly due: DueDelivery[] };

const LEASE_END = `now() + interval '${LEASE_SECONDS} seconds'`;
const IS_FREE = '(leased_until IS NULL OR leased_until <= now())';

/** A lease that a crash of the database forgets does no harm, so it does not wait for the disk. */
const WITHOUT_FLUSH = `set_config('synchronous_commit', 'off', true)`;

const ACQUIRE = `
  UPDATE webhook_endpoints SET leased_until = ${LEASE_END}, leases = leases + 1 WHERE id = $1 AND ${IS_FREE}
  RETURNING id AS "endpointId", leases, concurrency, ${WITHOUT_FLUSH}`;

const RENEW = `UPDATE webhook_endpoints SET leased_until = ${LEASE_END} WHERE id = $1 AND leases = $2`;

const RELEASE = `
  UPDATE webhook_endpoints SET leased_until = NULL, concurrency = $3 WHERE id = $1 AND leases = $2
  RETURNING ${WITHOUT_FLUSH}`;

const READ = `
  SELECT kind, url, secret, previous_secret AS "previousSecret", grace_ends_at AS "graceEndsAt",
    disabled_reason AS "disabledReason", apps.is_active AS "appIsActive",
    (SELECT coalesce(json_agg(due), '[]') FROM (
      SELECT id, payload, failures FROM webhook_deliveries
      WHERE endpoint_id = $1 AND due_at <= now() AND id NOT IN (SELECT unnest($3::text[]))
      ORDER BY due_at LIMIT $4) due) AS due
  FROM webhook_endpoints endpoint JOIN apps ON apps.id = app_id WHERE endpoint.id = $1 AND leases = $2`;

/** It looks at the endpoint again, so that one that was enabled meanwhile misses nothing new. */
const DROP = `
  UPDATE webhook_deliveries SET status = 'failed', due_at = NULL, error = $2, updated_at = now()
  WHERE id = ANY (ARRAY(
    SELECT id FROM webhook_deliveries WHERE endpoint_id = $1 AND due_at <= now() ORDER BY due_at LIMIT ${DROP_BATCH}))
  AND EXISTS (
    SELECT FROM webhook_endpoints endpoint JOIN apps ON apps.id = app_id
    WHERE endpoint.id = $1 AND (url IS NULL OR disabled_reason IS NOT NULL OR NOT is_active))
  RETURNING 1`;

/** Each endpoint's earliest pending row, by hopping along the index rather than scanning it. */
const OVERDUE = `
  WITH RECURSIVE head AS (
    (SELECT endpoint_id, due_at FROM webhook_deliveries WHERE due_at IS NOT NULL ORDER BY 1, 2 LIMIT 1)
    UNION ALL
    SELECT next.* FROM head, LATERAL (
      SELECT endpoint_id, due_at FROM webhook_deliveries
      WHERE due_at IS NOT NULL AND endpoint_id > head.endpoint_id ORDER BY 1, 2 LIMIT 1) next)
  SELECT endpoint.id, tenant_id AS "tenantId"
  FROM head JOIN webhook_endpoints endpoint ON endpoint.id = endpoint_id JOIN apps ON apps.id = app_id
  WHERE due_at <= now() AND ${IS_FREE}`;

/**
 * A worker leases an endpoint's whole lane rather than each row. That spares every delivery a write, and
 * bounds the endpoint's sockets across all workers. A row stays due until its result is stored, so when
 * a dead worker's lease lapses, the next one finds whatever it had in hand.
 */
@Injectable()
export class WebhookQueueRepository {
  constructor(private readonly database: DatabaseService) {}

  async findOverdueLanes(): Promise<Lane[]> {
    const rows = await this.database.query<{ id: string; tenantId: string }>(OVERDUE);
    return rows.map(({ id, tenantId }) => endpointLane(id, tenantId));
  }

  /** Nothing, if another worker has the lane. */
  async acquireLease(endpointId: string): Promise<EndpointLease | undefined> {
    return (await this.database.query<EndpointLease>(ACQUIRE, [endpointId]))[0];
  }

  renewLease({ endpointId, leases }: EndpointLease): Promise<unknown> {
    return this.database.query(RENEW, [endpointId, leases]);
  }

  releaseLease({ endpointId, leases, concurrency }: EndpointLease): Promise<unknown> {
    return this.database.query(RELEASE, [endpointId, leases, concurrency]);
  }

  /** Nothing, if the lease has passed to another worker. */
  async readDue(
    { endpointId, leases }: EndpointLease,
    inHand: string[],
    limit: number,
  ): Promise<EndpointWithDueDeliveries | undefined> {
    return (
      await this.database.query<EndpointWithDueDeliveries>(READ, [endpointId, leases, inHand, limit])
    )[0];
  }

  /** Fails some of a closed endpoint's due deliveries without an attempt. Tells whether there were any. */
  async failDueIfClosed({ endpointId }: EndpointLease, reason: string): Promise<boolean> {
    return (await this.database.query(DROP, [endpointId, reason])).length > 0;
  }
}
