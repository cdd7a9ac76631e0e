import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { EncryptedColumn, TimeColumn } from '#platform';

/** An inbound MMS whose files are still to be fetched from its carrier. The rows of one tenant are a lane. */
@Entity('media_fetches')
@Index(['tenantId', 'dueAt'])
export class MediaFetch {
  @PrimaryColumn({ type: 'text', collation: 'C' })
  messageId!: string;

  @TimeColumn()
  messageCreatedAt!: Date;

  @Column('text')
  tenantId!: string;

  @Column('text')
  carrierId!: string;

  /** The files' URLs, as JSON. Many carriers serve a file to anyone who has its URL. It is null after a redaction. */
  @EncryptedColumn({ nullable: true })
  sealedUrls!: string | null;

  @Column('integer', { default: 0 })
  attempts!: number;

  /** Whether the observers that wait for the media, such as the webhooks, have been told of the message. */
  @Column('boolean', { default: false })
  isAnnounced!: boolean;

  /** When the next attempt is due. A worker leases the row by moving this ahead. */
  @TimeColumn()
  dueAt!: Date;
}
