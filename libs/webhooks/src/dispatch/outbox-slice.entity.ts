import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import { TimeColumn } from '#platform';
import type { EventStatus } from '../endpoints/webhook-endpoint.entity.js';

export const OUTBOX_SLICE_SIZE = 100;

/**
 * Plain status deliveries that wait for their first attempt: those of one transaction, endpoint and status. One row
 * holds up to a hundred. Each moves to the log with the result of that attempt, so a success costs a single insert.
 */
@Entity('webhook_outbox')
@Index(['endpointId', 'id'])
export class OutboxSlice {
  @PrimaryGeneratedColumn('identity', { type: 'bigint' })
  id!: number;

  @Column({ type: 'text', collation: 'C' })
  endpointId!: string;

  @Column('text')
  messageStatus!: EventStatus;

  /** When the messages reached that status. */
  @TimeColumn()
  createdAt!: Date;

  /** Has a 1 for each delivery that has moved to the log. The two lists keep their length and order. */
  @Column('bit varying')
  done!: string;

  @Column('text', { array: true })
  deliveryIds!: string[];

  @Column('text', { array: true })
  carrierRefs!: (string | null)[];
}
