import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, TimeColumn, UpdatedAtColumn } from '#platform';

const COUNT_COLUMN = { type: 'integer', default: 0 } as const;

/** The messages of one bulk request. The row counts them by status, so showing a batch's progress reads no message. */
@Entity('batches')
@Index(['createdAt', 'id'])
@Index(['tenantId', 'createdAt', 'id'])
@Index(['canceledAt'], { where: 'canceled_at IS NOT NULL AND waiting > 0' })
export class Batch {
  @PrimaryColumn({ type: 'text', collation: 'C' })
  id!: string;

  @Column('text')
  tenantId!: string;

  @Column('text')
  appId!: string;

  @Column('text', { name: 'sender' })
  from!: string;

  /** The body for all rows, with its placeholders unfilled. Null if each row brought its own body, and empty once all are redacted. */
  @Column('text', { nullable: true })
  body!: string | null;

  @Column('text', { nullable: true })
  reference!: string | null;

  /** How many rows of the list were left out. */
  @Column('integer')
  rejected!: number;

  @Column('integer')
  segments!: number;

  /** What was charged, before any refund, in millionths of the currency. Null for an unmetered tenant. */
  @Column('bigint', { nullable: true })
  cost!: number | null;

  /** How many messages are scheduled, queued or being sent. Each message is in exactly one of the five counts. */
  @Column(COUNT_COLUMN)
  waiting!: number;

  @Column(COUNT_COLUMN)
  sent!: number;

  @Column(COUNT_COLUMN)
  delivered!: number;

  @Column(COUNT_COLUMN)
  failed!: number;

  /** For each `errorCode`, how many messages failed with it, and the `error` of one of them. */
  @Column('jsonb', { default: {} })
  failures!: Record<string, { error: string; count: number }>;

  @Column(COUNT_COLUMN)
  canceled!: number;

  /** How many messages have been redacted or erased, whatever their status. */
  @Column(COUNT_COLUMN)
  redacted!: number;

  @TimeColumn({ nullable: true })
  sendAt!: Date | null;

  @TimeColumn({ nullable: true })
  canceledAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}
