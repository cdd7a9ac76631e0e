import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';
import { Carrier } from '../../../carrier.entity.js';

/** A split text of which only the first parts have left. */
export interface PartlySentMessage {
  readonly messageId: string;
  readonly refs: readonly string[];
  readonly expiresAt: number;
}

/** What one number has sent lately. It is stored because a lane's turns move from worker to worker. */
@Entity('ringcentral_senders')
export class RingCentralSender {
  @PrimaryColumn('text')
  @ForeignKey(() => Carrier, { onDelete: 'CASCADE' })
  carrierId!: string;

  /** Empty for the calls other than sends that count against the same limit. */
  @PrimaryColumn('text')
  number!: string;

  /** When each call of the last minute ended, in ms since the epoch, oldest first. */
  @Column('jsonb')
  calls!: number[];

  /** Until then its user has no room for the next text, from any number. */
  @TimeColumn()
  heldUntil!: Date;

  @Column('jsonb')
  unfinished!: PartlySentMessage[];
}
