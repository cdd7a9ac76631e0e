import { Entity, Index, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';

/** A long message that has a delivery receipt for some of its segments, and none for the rest. */
@Entity('partial_deliveries')
export class PartialDelivery {
  @PrimaryColumn('text')
  messageId!: string;

  /** When to stop waiting for the receipts of the other segments. */
  @TimeColumn()
  @Index()
  dueAt!: Date;
}
