import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';
import type { MessagePart } from '#smpp';

/** A long text whose parts are still coming, from a carrier or from a customer. */
@Entity('smpp_long_texts')
@Index(['slot'], { unique: true })
@Index(['side', 'giveUpAt'])
export class ConcatenatedMessageBuffer {
  @PrimaryColumn('text')
  id!: string;

  /** A hash of all that its parts have in common. Null once a newer text has taken its reference. */
  @Column('text', { nullable: true })
  slot!: string | null;

  @Column('text')
  side!: 'carrier' | 'customer';

  /** The carrier's id, or that of the customer's key. */
  @Column('text')
  ownerId!: string;

  @Column('text', { name: 'sender' })
  from!: string;

  @Column('text', { name: 'recipient' })
  to!: string;

  /** By sequence number. The bytes are in base64, undecoded, since a character may be cut between parts. */
  @Column('jsonb')
  parts!: Record<string, Omit<MessagePart, 'bytes'> & { bytes: string; registeredDelivery?: number }>;

  @TimeColumn()
  giveUpAt!: Date;
}
