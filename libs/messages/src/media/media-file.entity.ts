import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';

/**
 * The bytes of one file of an inbound MMS. They are kept in PostgreSQL, so that every node can serve them, a backup
 * holds them, and they go in the same transaction as the text that is redacted.
 */
@Entity('media_files')
export class MediaFile {
  @PrimaryColumn({ type: 'text', collation: 'C' })
  messageId!: string;

  /** Its place in the message's `media`. */
  @PrimaryColumn('smallint')
  position!: number;

  @Column('bytea')
  bytes!: Buffer;

  /** When its message was created, by which retention finds it. */
  @TimeColumn()
  @Index()
  messageCreatedAt!: Date;
}
