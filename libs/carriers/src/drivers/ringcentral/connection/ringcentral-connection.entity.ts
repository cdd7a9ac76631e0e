import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, SealedColumn, TimeColumn } from '#platform';
import { Carrier } from '../../../carrier.entity.js';
import type { GroupPause, RateGroup } from '../api/rate-groups.js';

/**
 * A carrier's session at RingCentral. New credentials get a new row with a new id, so that nothing which was
 * obtained under the old ones can be stored for the new, or sent to their host.
 */
@Entity('ringcentral_connections')
export class RingCentralConnection {
  @PrimaryColumn('text')
  id!: string;

  @Column('text', { unique: true })
  @ForeignKey(() => Carrier, { onDelete: 'CASCADE' })
  carrierId!: string;

  /** A user signed in to the gateway's own app. Otherwise the carrier holds a JWT. */
  @Column('boolean')
  byOauth!: boolean;

  @SealedColumn({ nullable: true })
  sealedTokens!: string | null;

  @Column('text', { nullable: true })
  accountId!: string | null;

  @Column('text', { nullable: true })
  extensionId!: string | null;

  /** The senders that RingCentral last listed. */
  @Column('text', { array: true, default: '{}' })
  senders!: string[];

  /** After a refused sign-in, no process makes any call until then. */
  @TimeColumn({ nullable: true })
  pausedUntil!: Date | null;

  @Column('text', { nullable: true })
  pauseReason!: string | null;

  @Column('jsonb', { default: {} })
  groupPauses!: Partial<Record<RateGroup, GroupPause>>;

  @Column('text', { nullable: true })
  subscriptionId!: string | null;

  @TimeColumn({ nullable: true })
  subscriptionRenewsAt!: Date | null;

  /** Of the token that the subscription's events carry. */
  @Column('text', { nullable: true })
  @Index()
  verificationHash!: string | null;

  @Column('text', { nullable: true })
  syncToken!: string | null;

  /** What the message store held before this is none of the gateway's business. */
  @TimeColumn()
  readFrom!: Date;

  @TimeColumn()
  readUntil!: Date;

  @TimeColumn({ nullable: true })
  tokensDueAt!: Date | null;

  @TimeColumn()
  sendersDueAt!: Date;

  @TimeColumn()
  subscriptionDueAt!: Date;

  @TimeColumn()
  storeDueAt!: Date;

  @CreatedAtColumn()
  createdAt!: Date;
}
