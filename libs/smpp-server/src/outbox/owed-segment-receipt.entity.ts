import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';

/** A part of a long text that is owed a receipt under its own id, once the whole message has an outcome. */
@Entity('smpp_part_receipts')
export class OwedSegmentReceipt {
  /** The `reference` of the message. */
  @PrimaryColumn('text')
  textId!: string;

  @PrimaryColumn('text')
  id!: string;

  @Column('smallint')
  registeredDelivery!: number;

  @TimeColumn()
  @Index()
  sendAt!: Date;
}
