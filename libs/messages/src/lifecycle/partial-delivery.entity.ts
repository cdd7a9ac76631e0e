import { Entity, Index, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';

/** A long text of which some parts are reported delivered, and the rest not at all. */
@Entity('partial_deliveries')
export class PartialDelivery {
  @PrimaryColumn('text')
  messageId!: string;

  /** When to stop waiting for the other parts' receipts. */
  @TimeColumn()
  @Index()
  dueAt!: Date;
}
