import { Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn } from '#platform';
import { Carrier } from '../../../carrier.entity.js';

/** Vonage's id for an inbound part that is already in a stored message, kept for as long as Vonage may repeat it. */
@Entity('vonage_joined_parts')
@Index(['createdAt'])
export class VonageJoinedPart {
  @PrimaryColumn('text')
  @ForeignKey(() => Carrier, { onDelete: 'CASCADE' })
  carrierId!: string;

  @PrimaryColumn('text')
  ref!: string;

  @CreatedAtColumn()
  createdAt!: Date;
}
