import { Injectable } from '@nestjs/common';
import type { ErasureSubject } from '#erasures';
import { type MessageKey, oldestCreatedAtOf } from '#messages';
import { DatabaseService, HOUR, PartitionService, type Tx } from '#platform';
import { messageIdOfDelivery } from '../deliveries/plain-status-delivery.js';
import type { DeliveryAttempt } from '../deliveries/webhook-delivery.entity.js';

const WINDOW_SIZE = 1000;

const CONTENT = `id, created_at AS "createdAt", message_id AS "messageId", payload, carrier_ref AS "carrierRef", error, log, redacted`;
/** The SQL form of `whereMessageIs`, for the messages $1, whose deliveries are no older than $2. */
const OF_MESSAGES = `created_at >= $2 AND message_id = ANY ($1) AND id = ANY (ARRAY(
  SELECT plain.id FROM unnest($1::text[]) AS asked, replace(asked, 'msg_', 'whd_') AS prefix, LATERAL (
    SELECT id FROM webhook_log WHERE created_at >= $2 AND id BETWEEN prefix || '0000' AND prefix || 'ffff' OFFSET 0) plain
  UNION ALL
  SELECT id FROM webhook_log WHERE created_at >= $2 AND message_id = ANY ($1) AND payload IS NOT NULL))`;

const LOCK_OF_MESSAGES = `SELECT ${CONTENT} FROM webhook_log WHERE ${OF_MESSAGES} ORDER BY id FOR NO KEY UPDATE`;
const FIND_PENDING = `SELECT DISTINCT message_id AS id FROM webhook_log WHERE ${OF_MESSAGES} AND status = 'pending'`;

const FIND_ENDPOINTS = `
  SELECT endpoint.id FROM webhook_endpoints endpoint JOIN apps ON apps.id = app_id
  WHERE ($1::text[] IS NULL OR tenant_id = ANY ($1))
    AND EXISTS (SELECT FROM webhook_log WHERE endpoint_id = endpoint.id)`;

const IN_WINDOW = 'endpoint_id = $1 AND created_at > $2 AND created_at <= $3';

const FIND_WINDOW_END = `
  SELECT max(created_at) AS last FROM (
    SELECT created_at FROM webhook_log WHERE ${IN_WINDOW} ORDER BY created_at LIMIT ${WINDOW_SIZE}) oldest`;

const LOCK_MENTIONS = `
  SELECT ${CONTENT} FROM webhook_log WHERE ${IN_WINDOW} AND concat_ws(' ', payload, carrier_ref, error, log) ~ $4
  ORDER BY id FOR NO KEY UPDATE`;

const SAVE = `
  UPDATE webhook_log stored SET payload = next.payload, carrier_ref = next."carrierRef", error = next.error, log = next.log, redacted = next.redacted
  FROM json_to_recordset($1) AS next (id text, "createdAt" timestamptz, payload text, "carrierRef" text, error text, log jsonb, redacted boolean)
  WHERE stored.id = next.id AND stored.created_at = next."createdAt" AND stored.id = ANY ($2)`;

const DROP_QUEUED_CARRIER_REF = `
  UPDATE webhook_outbox SET carrier_refs = array_replace(carrier_refs, $2, NULL)
  WHERE $2 = ANY (carrier_refs) AND EXISTS (SELECT FROM unnest(delivery_ids) AS queued WHERE ${messageIdOfDelivery('queued')} = $1)`;

/** The columns of a delivery that can hold a text or a number. */
export interface DeliveryContent {
  readonly id: string;
  readonly createdAt: Date;
  readonly messageId: string | null;
  readonly payload: string | null;
  readonly carrierRef: string | null;
  readonly error: string | null;
  readonly log: readonly DeliveryAttempt[];
  readonly redacted: boolean;
}

/** Holds every statement with which redaction and erasure read and rewrite the log of deliveries. */
@Injectable()
export class DeliveryContentsRepository {
  constructor(
    private readonly database: DatabaseService,
    private readonly partitions: PartitionService,
  ) {}

  /** Takes a carrier's id out of the message's deliveries that wait in the outbox, which hold nothing else of it. */
  async dropQueuedCarrierRef(tx: Tx, messageId: string, carrierRef: string): Promise<void> {
    await this.database.query(DROP_QUEUED_CARRIER_REF, [messageId, carrierRef], tx);
  }

  lockOfMessages(tx: Tx, messages: readonly MessageKey[]): Promise<DeliveryContent[]> {
    return this.queryOfMessages(tx, LOCK_OF_MESSAGES, messages);
  }

  /** Returns the ids of the messages that have a delivery which will still be attempted. */
  async findPendingMessageIds(tx: Tx, messages: readonly MessageKey[]): Promise<string[]> {
    return (await this.queryOfMessages<{ id: string }>(tx, FIND_PENDING, messages)).map(({ id }) => id);
  }

  /** Finds the endpoints of the subject's tenants that have deliveries, deleted endpoints included. */
  async findEndpointIds(tx: Tx, { tenantIds }: ErasureSubject): Promise<string[]> {
    return (await this.database.query<{ id: string }>(FIND_ENDPOINTS, [tenantIds], tx)).map(({ id }) => id);
  }

  /** Returns the time at which the next window of an endpoint's deliveries ends, or null if none is left. */
  async findWindowEnd(tx: Tx, endpointId: string, after: string, until: Date): Promise<Date | null> {
    const [row] = await this.database.query<{ last: Date | null }>(
      FIND_WINDOW_END,
      [endpointId, after, until],
      tx,
    );
    return row?.last ?? null;
  }

  lockMatching(
    tx: Tx,
    endpointId: string,
    [after, until]: readonly [string, Date],
    pattern: string,
  ): Promise<DeliveryContent[]> {
    return this.database.query(LOCK_MENTIONS, [endpointId, after, until, pattern], tx);
  }

  async save(tx: Tx, deliveries: readonly DeliveryContent[]): Promise<void> {
    if (deliveries.length === 0) return;
    await this.database.query(SAVE, [JSON.stringify(deliveries), deliveries.map(({ id }) => id)], tx);
  }

  private queryOfMessages<Row extends object>(
    tx: Tx,
    statement: string,
    messages: readonly MessageKey[],
  ): Promise<Row[]> {
    // A delivery may have its time from a worker's clock, which can be behind the database's.
    const { from } = this.partitions.rangeAround(
      'webhook_log',
      new Date(oldestCreatedAtOf(messages).getTime() - HOUR),
    );
    return this.database.query(statement, [messages.map(({ id }) => id), from], tx);
  }
}
