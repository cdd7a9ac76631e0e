import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import { TimeColumn } from '#platform';

/**
 * Up to a hundred messages that wait together: for one carrier, from one sender of one tenant, and for the same time.
 * This table is the outbound queue, and stands in for the indexes that `messages` would otherwise need.
 *
 * A slice only says where to look. Whether a message still waits, and who holds it, is on the message's own row, so a
 * slice may name one that has since been canceled or moved. What must always hold is that every waiting message is in
 * some slice of its lane.
 */
@Entity('message_slices')
@Index(['lane', 'tenantId', 'priority', 'dueAt', 'id'])
// The condition keeps the queries of a lane off this index, which the planner takes for free after an empty queue.
@Index(['expiresAt'], { where: 'expires_at IS NOT NULL' })
export class MessageSlice {
  @PrimaryGeneratedColumn('identity', { type: 'bigint' })
  id!: number;

  @Column({ type: 'text', collation: 'C' })
  lane!: string;

  @Column({ type: 'text', collation: 'C' })
  tenantId!: string;

  @Column('smallint')
  priority!: number;

  @Column('text')
  sender!: string;

  @Column('text', { nullable: true })
  batchId!: string | null;

  @TimeColumn()
  dueAt!: Date;

  /** By this time all of its messages have expired. They do so within a second of each other. */
  @TimeColumn({ nullable: true })
  expiresAt!: Date | null;

  /** None of its messages is older, so a query for them can pass over the earlier partitions. */
  @TimeColumn()
  oldestCreatedAt!: Date;

  /** How many of `messageIds`, from the front, have been dealt with. The list itself never changes. */
  @Column('smallint', { default: 0 })
  done!: number;

  @Column('text', { array: true })
  messageIds!: string[];
}
