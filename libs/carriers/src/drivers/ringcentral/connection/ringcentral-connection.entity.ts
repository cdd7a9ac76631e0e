import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, EncryptedColumn, TimeColumn } from '#platform';
import { Carrier } from '../../../carrier.entity.js';
import type { GroupPause, RateGroup } from '../api/rate-groups.js';

/**
 * A carrier's sign-in at RingCentral, with its rate-limit pauses and the state of its maintenance. New credentials get
 * a new row with a new id, so that nothing obtained under the old ones can be stored for the new ones, or sent to their
 * host.
 */
@Entity('ringcentral_connections')
export class RingCentralConnection {
  @PrimaryColumn('text')
  id!: string;

  @Column('text', { unique: true })
  @ForeignKey(() => Carrier, { onDelete: 'CASCADE' })
  carrierId!: string;

  /** True if a user signed in through the gateway's own OAuth app, and false if the carrier holds a JWT. */
  @Column('boolean')
  byOauth!: boolean;

  /** The `OauthTokens` as encrypted JSON. It is null before the first grant, and after the sign-in has ended. */
  @EncryptedColumn({ nullable: true })
  sealedTokens!: string | null;

  @Column('text', { nullable: true })
  accountId!: string | null;

  /** RingCentral's id for the signed-in user. */
  @Column('text', { nullable: true })
  extensionId!: string | null;

  /** The numbers that the user may send from, as RingCentral last listed them. */
  @Column('text', { array: true, default: '{}' })
  senders!: string[];

  /** Set when RingCentral refuses a sign-in. No process makes any call until this time. */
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

  /** The hash of the token that the webhook subscription's events carry. It tells whose event one is. */
  @Column('text', { nullable: true })
  @Index()
  verificationHash!: string | null;

  /** RingCentral's cursor for reading only what has changed in the message store since the last poll. */
  @Column('text', { nullable: true })
  syncToken!: string | null;

  /** Messages from before this time are never read from the user's message store: they predate the connection. */
  @TimeColumn()
  readFrom!: Date;

  /** When the last successful poll of the message store began. */
  @TimeColumn()
  readUntil!: Date;

  /** This and the next three columns say when each step of `RingCentralMaintenanceTask` is next due. */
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
