import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { App } from '#apps';
import type { EVENT_STATUSES } from '#messages';
import { CreatedAtColumn, hexId, EncryptedColumn, TimeColumn, UpdatedAtColumn } from '#platform';

export const ENDPOINT_ID = hexId('endpointId', 'whe_', 16);
export const ENDPOINT_KINDS = ['endpoint', 'app', 'trigger'] as const;
export const EVENT_TYPES = ['sms_inbound', 'sms_status'] as const;
export const DISABLED_REASONS = ['manual', 'gone', 'failing'] as const;

export type EventType = (typeof EVENT_TYPES)[number];
export type EventStatus = (typeof EVENT_STATUSES)[number];
export type DisabledReason = (typeof DISABLED_REASONS)[number];

/**
 * A URL that is sent events, with its filters, its signing secret, its health, and the lease on its lane (its
 * queue of deliveries).
 */
@Entity('webhook_endpoints')
@Index(['appId', 'createdAt', 'id'])
@Index('webhook_endpoints_one_of_app_idx', ['appId'], { unique: true, where: `kind = 'app'` })
export class WebhookEndpoint {
  @PrimaryColumn('text', { collation: 'C' })
  id!: string;

  @Column('text')
  appId!: string;

  @ManyToOne(() => App, { nullable: false })
  @JoinColumn({ name: 'app_id' })
  app!: App;

  /**
   * How the endpoint was made:
   * - `endpoint`: by `POST /v1/webhook-endpoints`.
   * - `app`: with its app, whose `webhookUrl` it mirrors.
   * - `trigger`: by the subscription of a workflow tool (see `TriggersService`).
   */
  @Column('text')
  kind!: (typeof ENDPOINT_KINDS)[number];

  /** Null once the endpoint is deleted, and for kind `app` while the app has no `webhookUrl`. */
  @Column('text', { nullable: true })
  url!: string | null;

  @Column('text', { nullable: true })
  description!: string | null;

  @Column('text', { array: true })
  events!: EventType[];

  /** The message statuses for which an `sms_status` event is sent. */
  @Column('text', { array: true })
  statuses!: EventStatus[];

  /** Limits a trigger to the inbound messages that come to this number. */
  @Column('text', { nullable: true })
  phoneNumber!: string | null;

  /** The signing secret. It is encrypted rather than hashed, because signing needs it again. */
  @EncryptedColumn()
  secret!: string;

  /** The secret that the last rotation replaced. Requests are signed with both until `graceEndsAt`. */
  @EncryptedColumn({ nullable: true })
  previousSecret!: string | null;

  @TimeColumn({ nullable: true })
  graceEndsAt!: Date | null;

  /** Null while the endpoint is enabled. */
  @Column('text', { nullable: true })
  disabledReason!: DisabledReason | null;

  /** When the current run of failures began. A success clears it. */
  @TimeColumn({ nullable: true })
  failingSince!: Date | null;

  @TimeColumn({ nullable: true })
  lastSuccessAt!: Date | null;

  @TimeColumn({ nullable: true })
  lastFailureAt!: Date | null;

  @Column('text', { nullable: true })
  lastError!: string | null;

  /** The `AdaptiveConcurrencyLimit` that the last worker reached, from which the next one starts. */
  @Column('smallint', { default: 0 })
  concurrency!: number;

  /** Until this time, one worker alone may send to the endpoint. */
  @TimeColumn({ nullable: true })
  leasedUntil!: Date | null;

  /** Counts the leases ever taken. A worker whose number no longer matches knows that it has lost its lease. */
  @Column('bigint', { default: 0 })
  leases!: number;

  /** A deleted endpoint's row stays while it has deliveries, since only this row ties them to an app. */
  @TimeColumn({ nullable: true })
  deletedAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}

/** The columns to reset when an endpoint is enabled again, or when an app's `webhookUrl` is set. */
export const RESET_HEALTH = { disabledReason: null, failingSince: null, concurrency: 0 } as const;
