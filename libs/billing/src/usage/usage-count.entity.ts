import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import type { MessageStatus } from '#messages';

const KEY_COLUMN = { type: 'text', collation: 'C' } as const;

/**
 * One row of the usage rollup: the totals of the messages that share its key. Messages that still wait to be sent are
 * not counted here. A primary key cannot hold null, so an absent app, key, carrier or error code is stored as the
 * empty string.
 */
@Entity('usage_counts')
@Index(['day'])
export class UsageCount {
  @PrimaryColumn(KEY_COLUMN)
  tenantId!: string;

  /** The day in UTC on which the messages were accepted or received. */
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

  /** Charges less refunds, in millionths of the currency. */
  @Column('bigint')
  cost!: number;
}
