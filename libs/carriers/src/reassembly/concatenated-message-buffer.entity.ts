import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';
import type { MessagePart } from '#smpp';

/** The parts that have come so far of one concatenated message, from a carrier or an SMPP client. */
@Entity('smpp_long_texts')
@Index(['slot'], { unique: true })
@Index(['side', 'giveUpAt'])
export class ConcatenatedMessageBuffer {
  @PrimaryColumn('text')
  id!: string;

  /**
   * The key by which a part finds its buffer: a hash of all that the parts of one message have in common. It is null
   * once the buffer takes no more parts, because a newer message has reused its reference or its time is up.
   */
  @Column('text', { nullable: true })
  slot!: string | null;

  /** Who sent the parts: an SMPP carrier, an SMPP client or Vonage. Each has its own task for overdue buffers. */
  @Column('text')
  side!: 'carrier' | 'customer' | 'vonage';

  /** The id of the carrier, or of the client's API key. */
  @Column('text')
  ownerId!: string;

  @Column('text', { name: 'sender' })
  from!: string;

  @Column('text', { name: 'recipient' })
  to!: string;

  /**
   * The parts, by sequence number. Their bytes are in base64 and not yet decoded, since a character may be cut between
   * two parts.
   */
  @Column('jsonb')
  parts!: Record<
    string,
    Omit<MessagePart, 'bytes'> & { bytes: string; registeredDelivery?: number; ref?: string }
  >;

  /** When to stop waiting for the missing parts. */
  @TimeColumn()
  giveUpAt!: Date;
}
