import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedAtColumn, TimeColumn } from '#platform';
import type { ShortMessage } from '#smpp';

/** A deliver_sm that its client has not yet acknowledged: a delivery receipt, or one part of an inbound message. */
@Entity('smpp_outbox')
@Index(['keyId', 'dueAt', 'id'])
export class QueuedPdu {
  @PrimaryGeneratedColumn('identity', { type: 'bigint' })
  id!: number;

  @Column({ type: 'text', collation: 'C' })
  keyId!: string;

  /** The inbound message that the PDU is a part of, so that a redaction can find it. It is null for a receipt. */
  @Column('text', { nullable: true })
  messageId!: string | null;

  /** The PDU's fields, with its user data in base64. */
  @Column('json')
  message!: Omit<ShortMessage, 'userData'> & { userData: string };

  /** When the PDU may next be sent. While a bind has leased it, this is the time at which the lease expires. */
  @TimeColumn()
  dueAt!: Date;

  /** How often the client has refused it or left it unanswered. */
  @Column('integer', { default: 0 })
  failures!: number;

  @CreatedAtColumn()
  @Index()
  createdAt!: Date;
}
