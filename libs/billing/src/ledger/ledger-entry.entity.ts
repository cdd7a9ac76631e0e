import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, ulidId } from '#platform';

export const LEDGER_ENTRY_ID = ulidId('entryId');
export const LEDGER_ENTRY_TYPES = ['top_up', 'adjustment', 'charge', 'refund'] as const;

/** One change of a balance. Entries are only ever added. */
@Entity('ledger_entries')
@Index(['payerId', 'createdAt', 'id'])
export class LedgerEntry {
  @PrimaryColumn({ type: 'text', collation: 'C' })
  id!: string;

  @Column('text')
  payerId!: string;

  @Column('text')
  type!: (typeof LEDGER_ENTRY_TYPES)[number];

  /** In millionths of the currency; negative for what is taken. */
  @Column('bigint')
  amount!: number;

  /** Who sent the texts: the payer, or a tenant below it. */
  @Column('text', { nullable: true })
  senderId!: string | null;

  @Column('text', { nullable: true })
  messageId!: string | null;

  @Column('text', { nullable: true })
  batchId!: string | null;

  /** How many texts it is for. */
  @Column('integer', { nullable: true })
  messages!: number | null;

  @Column('text', { nullable: true })
  note!: string | null;

  @CreatedAtColumn()
  createdAt!: Date;
}
