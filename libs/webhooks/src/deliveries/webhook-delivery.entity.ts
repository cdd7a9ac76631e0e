import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, hexId, TimeColumn, UpdatedAtColumn } from '#platform';
import { EVENT_TYPES, WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';

export const DELIVERY_ID = hexId('deliveryId', 'whd_', 16);
export const DELIVERY_STATUSES = ['pending', 'succeeded', 'failed'] as const;
export const DELIVERY_EVENTS = [...EVENT_TYPES, 'test'] as const;

export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

export interface DeliveryAttempt {
  readonly at: number;
  readonly ms: number;
  /** Left out if no reply came. */
  readonly status?: number;
  /** The start of the reply's body. */
  readonly reply?: string;
  /** Left out on success. */
  readonly error?: string;
}

/** Byte order: these columns are compared often, and never sorted for people. */
const ID_COLUMN = { type: 'text', collation: 'C' } as const;

/**
 * One event for one endpoint. It is written once with the event and once for each attempt, and has no
 * foreign keys, which would lock the endpoint's row for every event.
 */
@Entity('webhook_deliveries')
@Index(['createdAt', 'id'])
@Index(['endpointId', 'createdAt', 'id'])
@Index(['endpointId', 'dueAt'], { where: 'due_at IS NOT NULL' })
@Index(['endpointId', 'updatedAt'], { where: `status = 'failed'` })
@Index(['messageId'])
export class WebhookDelivery {
  /** Sent as `webhook-id`. */
  @PrimaryColumn(ID_COLUMN)
  id!: string;

  @Column(ID_COLUMN)
  endpointId!: string;

  @ManyToOne(() => WebhookEndpoint, { nullable: false, createForeignKeyConstraints: false })
  @JoinColumn({ name: 'endpoint_id' })
  endpoint!: WebhookEndpoint;

  @Column({ ...ID_COLUMN, nullable: true })
  messageId!: string | null;

  @Column('text')
  event!: (typeof DELIVERY_EVENTS)[number];

  /** The very bytes that are signed and sent. */
  @Column('text')
  payload!: string;

  @Column('text', { default: 'pending' })
  status!: DeliveryStatus;

  /** When it is to be attempted. Null unless it is pending. */
  @TimeColumn({ nullable: true })
  dueAt!: Date | null;

  @Column('integer', { default: 0 })
  attempts!: number;

  /** Its place in the retry schedule, which a replay starts again. */
  @Column('smallint', { default: 0 })
  failures!: number;

  /** Why the last attempt failed, or why none was made. */
  @Column('text', { nullable: true })
  error!: string | null;

  @Column('jsonb', { default: [] })
  log!: DeliveryAttempt[];

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}
