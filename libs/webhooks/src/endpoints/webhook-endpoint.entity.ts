import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { App } from '#apps';
import type { EVENT_STATUSES } from '#messages';
import { CreatedAtColumn, hexId, EncryptedColumn, TimeColumn, UpdatedAtColumn } from '#platform';

export const ENDPOINT_ID = hexId('endpointId', 'whe_', 16);
export const ENDPOINT_KINDS = ['endpoint', 'app', 'trigger', 'callback'] as const;
export const FORMAT_NAMES = ['postern', 'twilio', 'kannel', 'jasmin'] as const;
export const WEBHOOK_METHODS = ['POST', 'GET'] as const;
export const EVENT_TYPES = ['sms_inbound', 'sms_status'] as const;
export const DISABLED_REASONS = ['manual', 'gone', 'failing'] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];
export type WebhookMethod = (typeof WEBHOOK_METHODS)[number];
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
   * - `callback`: by the first status of a message whose `statusCallbackUrl` is on this server. It gives all such
   *   callbacks of an app one lane. Its `url` is only the origin, and each request goes to its message's own URL.
   */
  @Column('text')
  kind!: (typeof ENDPOINT_KINDS)[number];

  /** Null once the endpoint is deleted, and for kind `app` while the app has no `webhookUrl`. */
  @Column('text', { nullable: true })
  url!: string | null;

  /** Names the `WebhookFormat` of its requests. */
  @Column('text', { default: 'postern' })
  format!: FormatName;

  /** Null leaves the choice to the format. */
  @Column('text', { nullable: true })
  method!: WebhookMethod | null;

  /** The API key that sends the replies and, in the format `twilio`, whose auth token signs the requests. */
  @Column('text', { nullable: true })
  keyId!: string | null;

  /** Whether the receiver's answer to an inbound message goes back to the handset. */
  @Column('boolean', { default: false })
  sendReplies!: boolean;

  @Column('text', { nullable: true })
  description!: string | null;

  @Column('text', { array: true })
  events!: EventType[];

  /** The message statuses for which an `sms_status` event is sent. */
  @Column('text', { array: true })
  statuses!: EventStatus[];

  /** Limits it to the inbound messages that come to this number. */
  @Column('text', { nullable: true })
  phoneNumber!: string | null;

  /**
   * The signing secret. It is encrypted rather than hashed, because signing needs it again. Kind `callback` has none, and
   * signs with its app's.
   */
  @EncryptedColumn({ nullable: true })
  secret!: string | null;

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
