import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';

/**
 * A delivery receipt that is owed for one part of a concatenated message. The client was given an id for each part, so
 * it expects a receipt under each id once the whole message has an outcome.
 */
@Entity('smpp_part_receipts')
export class OwedSegmentReceipt {
  /** The id of the `ConcatenatedMessageBuffer` that gathered the parts, which the message has as its `reference`. */
  @PrimaryColumn('text')
  textId!: string;

  /** The id that the part's submit_sm was answered with. */
  @PrimaryColumn('text')
  id!: string;

  @Column('smallint')
  registeredDelivery!: number;

  @TimeColumn()
  @Index()
  sendAt!: Date;
}
