import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';
import { Carrier } from '../../../carrier.entity.js';

/**
 * A message that was split, and of which only the first parts have been sent. `refs` are RingCentral's ids for those.
 */
export interface PartlySentMessage {
  readonly messageId: string;
  readonly refs: readonly string[];
  readonly expiresAt: number;
}

/**
 * What one number has sent lately. It is kept in the database, not in memory, because a different worker may send the
 * carrier's next message.
 */
@Entity('ringcentral_senders')
export class RingCentralSender {
  @PrimaryColumn('text')
  @ForeignKey(() => Carrier, { onDelete: 'CASCADE' })
  carrierId!: string;

  /** The sending number. It is empty in the row that counts other calls against the same rate limit. */
  @PrimaryColumn('text')
  number!: string;

  /** When each call of the last minute ended, in ms since the epoch, oldest first. */
  @Column('jsonb')
  calls!: number[];

  /** Until this time the user's rate limit has no room for the next message, from any number. */
  @TimeColumn()
  heldUntil!: Date;

  @Column('jsonb')
  unfinished!: PartlySentMessage[];
}
