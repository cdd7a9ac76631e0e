import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, hexId, TimeColumn, UpdatedAtColumn } from '#platform';
import { EVENT_TYPES, type EventStatus, WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';

export const DELIVERY_ID = hexId('deliveryId', 'whd_', 16);
export const DELIVERY_STATUSES = ['pending', 'succeeded', 'failed'] as const;
export const DELIVERY_EVENTS = [...EVENT_TYPES, 'test'] as const;

export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

/**
 * One HTTP request for a delivery. It is stored as JSON in `WebhookDelivery.log`, so its keys must not
 * change.
 */
export interface DeliveryAttempt {
  /** When the request started, in milliseconds since the epoch. */
  readonly at: number;
  /** How long the request took. */
  readonly ms: number;
  /** The HTTP status. It is left out if no reply came. */
  readonly status?: number;
  /** The start of the reply's body. */
  readonly reply?: string;
  /** Why the attempt failed. It is left out on success. */
  readonly error?: string;
  /** Why a text that the answer held for the handset was not sent. */
  readonly replyError?: string;
}

/** The `C` collation compares bytes, which is faster. Ids are compared often, and never sorted for people. */
const ID_COLUMN = { type: 'text', collation: 'C' } as const;

/**
 * One event for one endpoint. This class reads a view of two tables: `webhook_log`, which `LoggedDelivery` writes, and
 * `webhook_outbox`, in which most deliveries wait for their first attempt.
 */
@Entity('webhook_deliveries', { synchronize: false })
export class WebhookDelivery {
  /** Sent as the `webhook-id` header of every attempt, so that a receiver can drop duplicates. */
  @PrimaryColumn(ID_COLUMN)
  id!: string;

  @Column(ID_COLUMN)
  endpointId!: string;

  @ManyToOne(() => WebhookEndpoint, { nullable: false, createForeignKeyConstraints: false })
  @JoinColumn({ name: 'endpoint_id' })
  endpoint!: WebhookEndpoint;

  /** Null for a test event. */
  @Column({ ...ID_COLUMN, nullable: true })
  messageId!: string | null;

  @Column('text')
  event!: (typeof DELIVERY_EVENTS)[number];

  /** The event as JSON. It is null for a plain status event, whose JSON `payloadOf` builds from the next two columns. */
  @Column('text', { nullable: true })
  payload!: string | null;

  @Column('text', { nullable: true })
  messageStatus!: EventStatus | null;

  @Column('text', { nullable: true })
  carrierRef!: string | null;

  @Column('text', { default: 'pending' })
  status!: DeliveryStatus;

  /** When the next attempt is due. Null unless the status is `pending`. */
  @TimeColumn({ nullable: true })
  dueAt!: Date | null;

  /** How many attempts have been made in all, replays included. */
  @Column('integer', { default: 0 })
  attempts!: number;

  /** The number of failures in a row, which is the position in the retry schedule. A replay resets it. */
  @Column('smallint', { default: 0 })
  failures!: number;

  /** Why the last attempt failed, or why none was made. */
  @Column('text', { nullable: true })
  error!: string | null;

  /** The last 100 attempts, oldest first, but for one that the next three columns hold. Read them with `attemptsOf`. */
  @Column('jsonb', { default: [] })
  log!: DeliveryAttempt[];

  /** A first attempt that succeeded, and whose reply had no body, is stored here in a fifth of the space. */
  @TimeColumn({ nullable: true })
  firstAttemptAt!: Date | null;

  @Column('integer', { nullable: true })
  firstAttemptMs!: number | null;

  @Column('smallint', { nullable: true })
  firstAttemptStatus!: number | null;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}

/**
 * A row of the delivery log, which is partitioned by `createdAt`. A plain status event gets one with the result of its
 * first attempt, and any other event at once. A row that has a `dueAt` waits here for its next attempt.
 *
 * There are no foreign keys, because one would lock the endpoint's row for every event. Each partition has four more
 * indexes, which it copies from `webhook_log_default`: a unique one on the id, one on the time, one on the endpoint and
 * the time, and one on the message for the rows that have a payload.
 */
@Entity('webhook_log')
@Index(['endpointId', 'dueAt'], { where: 'due_at IS NOT NULL' })
@Index(['endpointId', 'updatedAt'], { where: `status = 'failed'` })
export class LoggedDelivery extends WebhookDelivery {
  /** Its message has been redacted or erased. No reply is stored from then on, because one may echo the old payload. */
  @Column('boolean', { default: false })
  redacted!: boolean;
}
