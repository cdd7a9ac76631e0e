import { Injectable } from '@nestjs/common';
import { DatabaseService, type Lane, NotFoundError, PartitionService, type Tx } from '#platform';
import { type DeliveryAttempt, WebhookDelivery } from '../deliveries/webhook-delivery.entity.js';
import type { EndpointAvailability } from '../endpoints/closed-reason.js';
import { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';
import { type DueDelivery, type DueRows, pickDueDeliveries } from './due-deliveries.js';
import { endpointLane } from './endpoint-lane.js';
import { OutboxSlice } from './outbox-slice.entity.js';
import {
  ACQUIRE_LEASE,
  FAIL_DUE_IF_CLOSED,
  FIND_OVERDUE_LANES,
  FIND_SUBSCRIBERS,
  INSERT_DELIVERIES,
  INSERT_SLICES,
  READ_DUE,
  READ_ENDPOINT,
  RELEASE_LEASE,
  RENEW_LEASE,
  SAVE_FIRST_ATTEMPTS,
  SAVE_LOGGED_ATTEMPTS,
  SLICE_COLUMNS,
  UPDATE_FIELDS,
} from './webhook-queue.sql.js';
import type { EndpointSendSettings } from './webhook-target.js';

/** An endpoint that may want an event, with the filters that decide whether it does. */
export interface SubscribedEndpoint extends Pick<
  WebhookEndpoint,
  'id' | 'appId' | 'kind' | 'events' | 'statuses' | 'phoneNumber'
> {
  readonly tenantId: string;
}

export interface NewDelivery extends Pick<WebhookDelivery, 'id' | 'endpointId' | 'messageId' | 'event'> {
  readonly payload: object;
}

/** A worker's exclusive claim on an endpoint's lane. It expires unless the worker renews it. */
export interface EndpointLease {
  readonly endpointId: string;
  /** The lease's serial number (a fencing token). It stops matching once another worker has leased the lane. */
  readonly leases: number;
  /** The concurrency limit that one turn hands on to the next. */
  readonly concurrency: number;
}

export type NewOutboxSlice = Omit<OutboxSlice, 'id'>;

export type EndpointToSendTo = EndpointSendSettings &
  EndpointAvailability & { readonly appId: string; readonly tenantId: string };

/** Due deliveries, together with their endpoint as it stood when they were read. */
export type EndpointWithDueDeliveries = EndpointToSendTo & { readonly due: DueDelivery[] };

/** An attempt, and the state in which it leaves its delivery. */
export interface DeliveryUpdate
  extends Pick<WebhookDelivery, 'id' | 'status' | 'failures'>, Pick<DueDelivery, 'sliceId' | 'position'> {
  readonly attempt: DeliveryAttempt;
  /** The delay before the next attempt. It is left out if there will be none. */
  readonly waitMs?: number;
}

/** A bare attempt is a first one that succeeded with no reply to keep. Its numbers are passed in place of its JSON. */
export interface StoredUpdate extends Omit<DeliveryUpdate, 'attempt'> {
  readonly attempt?: DeliveryAttempt;
  readonly bareAt?: number;
  readonly bareMs?: number;
  readonly bareStatus?: number;
}

/** Attempts that were all made at the same URL of the same endpoint, and all from the outbox or all from the log. */
export interface AttemptBatch {
  readonly endpointId: string;
  readonly url: string | null;
  readonly updates: readonly DeliveryUpdate[];
  readonly oldestCreatedAt: Date;
  /** The error of the last attempt that failed, if any did. */
  readonly lastError?: string;
}

export interface EndpointHealth {
  readonly appId: string;
  /** True if the endpoint has only failed for five days. Null if it is not failing at all. */
  readonly hasFailedTooLong: boolean | null;
}

/**
 * The queue of deliveries, with one lane for each endpoint. A plain status event waits for its first attempt in the
 * outbox, and everything else waits in the log. The methods stand in the order in which a delivery meets them.
 *
 * A worker leases an endpoint's whole lane rather than each row. That saves one write for every delivery, and
 * limits the connections to the endpoint across all workers. A row stays due until its attempt is stored, so
 * when a dead worker's lease expires, the next worker finds the deliveries that were in flight and sends them.
 */
@Injectable()
export class WebhookQueueRepository {
  constructor(
    private readonly database: DatabaseService,
    private readonly partitions: PartitionService,
  ) {}

  /** Finds the endpoints of these apps and of all apps of these tenants. Inactive apps are left out. */
  findSubscribers(tx: Tx, appIds: (string | null)[], tenantIds: string[]): Promise<SubscribedEndpoint[]> {
    return this.database.query<SubscribedEndpoint>(FIND_SUBSCRIBERS, [appIds, tenantIds], tx);
  }

  /** Stores deliveries that are due at once. */
  async insertDeliveries(
    tx: Tx,
    deliveries: readonly NewDelivery[],
    slices: readonly NewOutboxSlice[],
  ): Promise<void> {
    if (deliveries.length > 0) await this.database.query(INSERT_DELIVERIES, [JSON.stringify(deliveries)], tx);
    if (slices.length > 0) await this.database.query(INSERT_SLICES, SLICE_COLUMNS.toArrays(slices), tx);
  }

  /** Finds the lanes that have a due delivery and that no worker has leased. */
  async findOverdueLanes(): Promise<Lane[]> {
    const rows = await this.database.query<{ id: string; tenantId: string }>(FIND_OVERDUE_LANES);
    return rows.map(({ id, tenantId }) => endpointLane(id, tenantId));
  }

  /** Returns undefined if another worker holds the lease. */
  async acquireLease(endpointId: string): Promise<EndpointLease | undefined> {
    return (await this.database.query<EndpointLease>(ACQUIRE_LEASE, [endpointId]))[0];
  }

  renewLease({ endpointId, leases }: EndpointLease): Promise<unknown> {
    return this.database.query(RENEW_LEASE, [endpointId, leases]);
  }

  /** Reads an endpoint as `readDue` does, without a lease or any deliveries. */
  async readEndpoint(endpointId: string): Promise<EndpointToSendTo> {
    const [endpoint] = await this.database.query<EndpointToSendTo>(READ_ENDPOINT, [endpointId]);
    if (!endpoint) throw new NotFoundError('Webhook endpoint');
    return endpoint;
  }

  /** Reads the deliveries that have been due longest. Returns undefined if another worker has taken the lease. */
  async readDue(
    { endpointId, leases }: EndpointLease,
    except: readonly DueDelivery[],
    limit: number,
  ): Promise<EndpointWithDueDeliveries | undefined> {
    const loggedIds = except.filter(({ sliceId }) => sliceId === undefined).map(({ id }) => id);
    const values = [endpointId, leases, loggedIds, limit, limit + except.length - loggedIds.length];
    const [row] = await this.database.query<Omit<EndpointWithDueDeliveries, 'due'> & DueRows>(
      READ_DUE,
      values,
    );
    return row && { due: pickDueDeliveries(row, new Set(except.map(({ id }) => id)), limit), ...row };
  }

  /**
   * Stores the attempts and updates the endpoint's health. If the endpoint's URL has changed since they were
   * made, they say nothing about the new URL: the health is left alone, and the result is undefined.
   */
  async saveAttempts(batch: AttemptBatch, tx?: Tx): Promise<EndpointHealth | undefined> {
    const { endpointId, url, updates, oldestCreatedAt, lastError } = batch;
    const health = [endpointId, url, updates.some(({ status }) => status === 'succeeded'), lastError];
    const sliceIds = [...new Set(updates.flatMap(({ sliceId }) => sliceId ?? []))];
    const [statement, rows] =
      sliceIds.length > 0
        ? [SAVE_FIRST_ATTEMPTS, [sliceIds]]
        : [
            SAVE_LOGGED_ATTEMPTS,
            [updates.map(({ id }) => id), this.partitions.rangeAround('webhook_log', oldestCreatedAt).from],
          ];
    const values = [...health, ...rows, ...UPDATE_FIELDS.toArrays(updates.map(toStoredUpdate))];
    return (await this.database.query<EndpointHealth>(statement, values, tx))[0];
  }

  /**
   * Marks a batch of due deliveries as failed, without an attempt, if their endpoint is closed (see
   * `closedReasonOf`). Returns whether there were any.
   */
  async failDueIfClosed({ endpointId }: EndpointLease, reason: string): Promise<boolean> {
    return (await this.database.query(FAIL_DUE_IF_CLOSED, [endpointId, reason])).length > 0;
  }

  /** Frees the lane, and stores the concurrency limit for its next turn. */
  releaseLease({ endpointId, leases, concurrency }: EndpointLease): Promise<unknown> {
    return this.database.query(RELEASE_LEASE, [endpointId, leases, concurrency]);
  }
}

function toStoredUpdate(update: DeliveryUpdate): StoredUpdate {
  const { id, status, failures, sliceId, position, attempt } = update;
  if (sliceId === undefined || attempt.error !== undefined || attempt.reply !== undefined) return update;
  return {
    id,
    status,
    failures,
    sliceId,
    position,
    bareAt: attempt.at,
    bareMs: attempt.ms,
    bareStatus: attempt.status,
  };
}
