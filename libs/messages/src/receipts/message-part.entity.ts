import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import type { DeliveryReceipt } from '#carriers';
import { CreatedAtColumn } from '#platform';

/**
 * The table in which a sent segment and its delivery receipt find each other. Either can be stored first, so a row is
 * one of two things: a segment that awaits its receipt, or a receipt that came before the carrier's reply to the send.
 */
@Entity('message_parts')
@Index(['carrierId', 'createdAt'], { where: 'message_id IS NULL' })
export class MessagePart {
  @PrimaryColumn({ type: 'text', collation: 'C' })
  carrierId!: string;

  /** The carrier's id for the segment. A carrier may use an id twice, so U+0001 and a unique suffix may follow it. */
  @PrimaryColumn({ type: 'text', collation: 'C' })
  ref!: string;

  /** It is set if the row is a segment, and null if the row is an early receipt. */
  @Column('text', { nullable: true })
  messageId!: string | null;

  /** The early receipt. On the row of a segment, it only marks that an intermediate receipt has come. */
  @Column('jsonb', { nullable: true })
  receipt!: DeliveryReceipt | null;

  @CreatedAtColumn()
  @Index()
  createdAt!: Date;
}
