import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, ulidId } from '#platform';

export const LEDGER_ENTRY_ID = ulidId('entryId');
export const LEDGER_ENTRY_TYPES = ['top_up', 'adjustment', 'charge', 'refund'] as const;

/** One change to the balance of a payer (a prepaid tenant). Entries are never deleted, and only an erasure edits a note. */
@Entity('ledger_entries')
@Index(['payerId', 'createdAt', 'id'])
export class LedgerEntry {
  @PrimaryColumn({ type: 'text', collation: 'C' })
  id!: string;

  @Column('text')
  payerId!: string;

  @Column('text')
  type!: (typeof LEDGER_ENTRY_TYPES)[number];

  /** The change in millionths of the currency. It is negative when money is taken from the balance. */
  @Column('bigint')
  amount!: number;

  /** The tenant that sent the messages: the payer itself, or a tenant below it. */
  @Column('text', { nullable: true })
  senderId!: string | null;

  @Column('text', { nullable: true })
  messageId!: string | null;

  @Column('text', { nullable: true })
  batchId!: string | null;

  /** How many messages a charge or a refund is for. */
  @Column('integer', { nullable: true })
  messages!: number | null;

  @Column('text', { nullable: true })
  note!: string | null;

  @CreatedAtColumn()
  createdAt!: Date;
}
