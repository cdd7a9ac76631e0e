import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, hexId, TimeColumn } from '#platform';

export const OPT_OUT_ID = hexId('optOutId', 'opt_', 16);
export const OPT_OUT_SOURCES = ['keyword', 'carrier', 'manual'] as const;
export type OptOutSource = (typeof OPT_OUT_SOURCES)[number];

/** A number that a tenant must not send to. */
@Entity('opt_outs')
@Index(['tenantId', 'phoneNumber'], { unique: true })
@Index(['tenantId', 'createdAt', 'id'])
export class OptOut {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  tenantId!: string;

  /** As `handsetOf` writes it. */
  @Column('text')
  phoneNumber!: string;

  /** False if the STOP came to another tenant that shares one of its numbers. It then holds only for its `OptOutSender`s. */
  @Column('boolean', { default: true })
  allSenders!: boolean;

  @Column('text')
  source!: OptOutSource;

  /** The STOP that came in, or the text that the carrier refused. */
  @Column('text', { nullable: true })
  messageId!: string | null;

  @Column('text', { nullable: true })
  note!: string | null;

  /** When the handset last said STOP, if that is not `createdAt`. A START from before then changes nothing. */
  @TimeColumn({ nullable: true })
  stoppedAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;
}
