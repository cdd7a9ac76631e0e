import { Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';
import { Carrier } from '../../../carrier.entity.js';

/** How far a carrier's message list has been read. */
@Entity('twilio_cursors')
export class TwilioCursor {
  @PrimaryColumn('text')
  @ForeignKey(() => Carrier, { onDelete: 'CASCADE' })
  carrierId!: string;

  @TimeColumn()
  readUntil!: Date;
}
