import { Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';
import { Carrier } from '../../../carrier.entity.js';

/** The time up to which `TwilioCatchUpTask` has read the message list of a carrier's account. */
@Entity('twilio_cursors')
export class TwilioCursor {
  @PrimaryColumn('text')
  @ForeignKey(() => Carrier, { onDelete: 'CASCADE' })
  carrierId!: string;

  @TimeColumn()
  readUntil!: Date;
}
