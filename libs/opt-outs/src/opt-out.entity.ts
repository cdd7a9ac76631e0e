import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, hexId, TimeColumn } from '#platform';

export const OPT_OUT_ID = hexId('optOutId', 'opt_', 16);
export const OPT_OUT_SOURCES = ['keyword', 'carrier', 'manual'] as const;
export type OptOutSource = (typeof OPT_OUT_SOURCES)[number];

/** An entry on a tenant's opt-out list: a number that the tenant must not send to. */
@Entity('opt_outs')
@Index(['tenantId', 'phoneNumber'], { unique: true })
@Index(['tenantId', 'createdAt', 'id'])
export class OptOut {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  tenantId!: string;

  /** Normalised by `handsetOf`, so that all the ways to write one number match the same entry. An erasure puts a digest here. */
  @Column('text')
  phoneNumber!: string;

  /**
   * False if the STOP was received by another tenant, on a number that this tenant owns. The entry then
   * covers only the senders in its `OptOutSender` rows.
   */
  @Column('boolean', { default: true })
  allSenders!: boolean;

  @Column('text')
  source!: OptOutSource;

  /** The inbound STOP, or the outbound message that the carrier refused. */
  @Column('text', { nullable: true })
  messageId!: string | null;

  @Column('text', { nullable: true })
  note!: string | null;

  /**
   * When the person last sent STOP. If it is null, `createdAt` counts. A START that was sent before this time
   * changes nothing.
   */
  @TimeColumn({ nullable: true })
  stoppedAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;
}
