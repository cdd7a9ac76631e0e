import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { App } from '#apps';
import type { EVENT_STATUSES } from '#messages';
import { CreatedAtColumn, hexId, SealedColumn, TimeColumn, UpdatedAtColumn } from '#platform';

export const ENDPOINT_ID = hexId('endpointId', 'whe_', 16);
export const ENDPOINT_KINDS = ['endpoint', 'app', 'trigger'] as const;
export const EVENT_TYPES = ['sms_inbound', 'sms_status'] as const;
export const DISABLED_REASONS = ['manual', 'gone', 'failing'] as const;

export type EventType = (typeof EVENT_TYPES)[number];
export type EventStatus = (typeof EVENT_STATUSES)[number];
export type DisabledReason = (typeof DISABLED_REASONS)[number];

/** An address that is sent events: one made as such, an app's `webhookUrl`, or a trigger's callback. */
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

  @Column('text')
  kind!: (typeof ENDPOINT_KINDS)[number];

  /** Null while its app has no `webhookUrl`, and once it is deleted. */
  @Column('text', { nullable: true })
  url!: string | null;

  @Column('text', { nullable: true })
  description!: string | null;

  @Column('text', { array: true })
  events!: EventType[];

  @Column('text', { array: true })
  statuses!: EventStatus[];

  /** A trigger with one is sent only the texts that come to it. */
  @Column('text', { nullable: true })
  phoneNumber!: string | null;

  @SealedColumn()
  secret!: string;

  /** What the last rotation replaced. It signs too, until `graceEndsAt`. */
  @SealedColumn({ nullable: true })
  previousSecret!: string | null;

  @TimeColumn({ nullable: true })
  graceEndsAt!: Date | null;

  @Column('text', { nullable: true })
  disabledReason!: DisabledReason | null;

  /** The first of the failures that no success has followed. */
  @TimeColumn({ nullable: true })
  failingSince!: Date | null;

  @TimeColumn({ nullable: true })
  lastSuccessAt!: Date | null;

  @TimeColumn({ nullable: true })
  lastFailureAt!: Date | null;

  @Column('text', { nullable: true })
  lastError!: string | null;

  /** How many requests at once it had earned when its last turn ended. */
  @Column('smallint', { default: 0 })
  concurrency!: number;

  /** Until then, one worker has its lane. */
  @TimeColumn({ nullable: true })
  leasedUntil!: Date | null;

  /** Rises with each lease, so that a worker can tell that it has lost its own. */
  @Column('bigint', { default: 0 })
  leases!: number;

  /** The row stays for as long as it has deliveries, which belong to an app through it. */
  @TimeColumn({ nullable: true })
  deletedAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}

/** What a new address, or one that is enabled again, starts from. */
export const RESET_HEALTH = { disabledReason: null, failingSince: null, concurrency: 0 } as const;
