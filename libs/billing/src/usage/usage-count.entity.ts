import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import type { MessageStatus } from '#messages';

const KEY_COLUMN = { type: 'text', collation: 'C' } as const;

/** Totals of texts that no longer wait. A key cannot hold null, so what is absent is the empty string. */
@Entity('usage_counts')
@Index(['day'])
export class UsageCount {
  @PrimaryColumn(KEY_COLUMN)
  tenantId!: string;

  /** When the texts were accepted or received, in UTC. */
  @PrimaryColumn('date')
  day!: string;

  @PrimaryColumn(KEY_COLUMN)
  appId!: string;

  @PrimaryColumn(KEY_COLUMN)
  keyId!: string;

  @PrimaryColumn(KEY_COLUMN)
  carrierId!: string;

  @PrimaryColumn(KEY_COLUMN)
  status!: MessageStatus;

  @PrimaryColumn(KEY_COLUMN)
  errorCode!: string;

  @Column('bigint')
  messages!: number;

  @Column('bigint')
  segments!: number;

  /** Less refunds. */
  @Column('bigint')
  cost!: number;
}
