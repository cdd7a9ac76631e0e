import { Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn } from '#platform';

/** A mark, kept for some days, by which a carrier's late delivery receipt for an erased number is recognised. */
@Entity('erased_recipients')
export class ErasedRecipient {
  /** A keyed digest of the number's last digits, which are the same however a carrier writes it. */
  @PrimaryColumn({ type: 'text', collation: 'C' })
  endingDigest!: string;

  /** The carrier that was given a message for the number. */
  @PrimaryColumn({ type: 'text', collation: 'C' })
  carrierId!: string;

  @CreatedAtColumn()
  @Index()
  createdAt!: Date;
}
