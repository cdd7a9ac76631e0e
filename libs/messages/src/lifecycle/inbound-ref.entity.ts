import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn } from '#platform';

/** A carrier's id for an inbound message, by which a repeated callback is recognised whichever partition has the first. */
@Entity('inbound_refs')
export class InboundRef {
  @PrimaryColumn({ type: 'text', collation: 'C' })
  carrierId!: string;

  @PrimaryColumn({ type: 'text', collation: 'C' })
  ref!: string;

  @Column('text')
  messageId!: string;

  @CreatedAtColumn()
  @Index()
  createdAt!: Date;
}
