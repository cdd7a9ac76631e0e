import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, TimeColumn, UpdatedAtColumn } from '#platform';

const COUNT_COLUMN = { type: 'integer', default: 0 } as const;

/** The texts of one bulk request. It counts them by status, so that showing progress reads none of them. */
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

  /** With its placeholders. Null if each row brought its own text. */
  @Column('text', { nullable: true })
  body!: string | null;

  @Column('text', { nullable: true })
  reference!: string | null;

  @Column('integer')
  rejected!: number;

  @Column('integer')
  segments!: number;

  /** What was charged, before any refund. */
  @Column('bigint', { nullable: true })
  cost!: number | null;

  @Column(COUNT_COLUMN)
  waiting!: number;

  @Column(COUNT_COLUMN)
  sent!: number;

  @Column(COUNT_COLUMN)
  delivered!: number;

  @Column(COUNT_COLUMN)
  failed!: number;

  /** How many texts failed with each `errorCode`, and the error of one of them. */
  @Column('jsonb', { default: {} })
  failures!: Record<string, { error: string; count: number }>;

  @Column(COUNT_COLUMN)
  canceled!: number;

  @TimeColumn({ nullable: true })
  sendAt!: Date | null;

  @TimeColumn({ nullable: true })
  canceledAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}
