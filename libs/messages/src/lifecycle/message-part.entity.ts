import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import type { DeliveryReceipt } from '#carriers';
import { CreatedAtColumn } from '#platform';

/** Where a carrier's reply and its receipt meet. A row is one of the two, waiting for the other. */
@Entity('message_parts')
@Index(['carrierId', 'createdAt'], { where: 'message_id IS NULL' })
export class MessagePart {
  @PrimaryColumn({ type: 'text', collation: 'C' })
  carrierId!: string;

  /** The carrier's id. Since it may use one id twice, U+0001 and a suffix that makes the row unique may follow. */
  @PrimaryColumn({ type: 'text', collation: 'C' })
  ref!: string;

  /** Set if the row is a reply. */
  @Column('text', { nullable: true })
  messageId!: string | null;

  /** A receipt that came before its reply or, on a reply's row, a mark that a word that is not final has come. */
  @Column('jsonb', { nullable: true })
  receipt!: DeliveryReceipt | null;

  @CreatedAtColumn()
  @Index()
  createdAt!: Date;
}
