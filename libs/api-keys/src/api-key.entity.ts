import { Check, Column, Entity, ForeignKey, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { CredentialMaker, type Limits, type Scope, type UserRole } from '#access';
import { App } from '#apps';
import { CreatedAtColumn, EncryptedColumn, TimeColumn, ulidId, UpdatedAtColumn } from '#platform';
import type { DefaultAlphabet } from '#smpp';
import { User } from '#users';

export const KEY_ID = ulidId('keyId');

/** An API key, whatever its prefix. It belongs either to an app or, as a personal key, to a user. */
@Entity('api_keys')
@Check('api_keys_one_owner', '(app_id IS NULL) <> (user_id IS NULL)')
@Index(['appId', 'createdAt', 'id'])
@Index(['createdAt', 'id'])
@Index('api_keys_one_primary_idx', ['appId'], { unique: true, where: 'is_primary' })
export class ApiKey implements Limits {
  @PrimaryColumn('text')
  id!: string;

  @Column('text', { nullable: true })
  appId!: string | null;

  @ManyToOne(() => App)
  @JoinColumn({ name: 'app_id' })
  app?: App;

  @Column('text', { nullable: true })
  @ForeignKey(() => User)
  @Index({ where: 'user_id IS NOT NULL' })
  userId!: string | null;

  @Column('text')
  name!: string;

  @Column('text', { nullable: true })
  notes!: string | null;

  /** The first characters of the token, by which people tell keys apart. */
  @Column('text')
  prefix!: string;

  @Column('text', { unique: true })
  tokenHash!: string;

  @Column('text', { nullable: true, unique: true })
  smppSystemId!: string | null;

  /** The digest of the key's SMPP password, if it has SMPP credentials. */
  @Column('text', { nullable: true })
  smppDigest!: string | null;

  /** The alphabet that the key's SMPP client means by data_coding 0. */
  @Column('text', { default: 'gsm' })
  smppAlphabet!: DefaultAlphabet;

  /** The key's Twilio auth token, if it has Twilio credentials. It is encrypted because it also signs callbacks. */
  @EncryptedColumn({ nullable: true })
  twilioToken!: string | null;

  /** The hash of that token, by which a request finds the key. */
  @Column('text', { nullable: true })
  @Index({ where: 'twilio_token_hash IS NOT NULL' })
  twilioTokenHash!: string | null;

  /** This and the next two are the secrets that the last rotation replaced. They work until `graceEndsAt`. */
  @Column('text', { nullable: true })
  @Index({ where: 'previous_token_hash IS NOT NULL' })
  previousTokenHash!: string | null;

  @Column('text', { nullable: true })
  previousSmppDigest!: string | null;

  @Column('text', { nullable: true })
  @Index({ where: 'previous_twilio_token_hash IS NOT NULL' })
  previousTwilioTokenHash!: string | null;

  @TimeColumn({ nullable: true })
  graceEndsAt!: Date | null;

  /** The list is empty for a personal key, whose scopes follow its user's role. */
  @Column('text', { array: true })
  scopes!: Scope[];

  @Column('text', { array: true })
  allowedIps!: readonly string[];

  @TimeColumn({ nullable: true })
  expiresAt!: Date | null;

  @Column('integer', { nullable: true })
  rateLimit!: number | null;

  @Column('integer', { nullable: true })
  dailyCap!: number | null;

  @Column('integer', { nullable: true })
  monthlyCap!: number | null;

  @Column('text', { nullable: true })
  @ForeignKey(() => User)
  impersonatedUserId!: string | null;

  /**
   * The impersonated user's role at the time impersonation was set, so that a later promotion does not reach the key.
   */
  @Column('text', { nullable: true })
  impersonatedRole!: UserRole | null;

  @Column(() => CredentialMaker)
  madeBy!: CredentialMaker;

  /** Who last rotated the key, other than the key itself. They have seen its secret, so they count as a maker too. */
  @Column(() => CredentialMaker)
  rotatedBy!: CredentialMaker;

  /** Marks the one key of an app that the app's `rotate-key` route replaces. */
  @Column('boolean')
  isPrimary!: boolean;

  /** False while the key is disabled, which can be undone, and once it is revoked, which cannot. */
  @Column('boolean')
  isActive!: boolean;

  @TimeColumn({ nullable: true })
  revokedAt!: Date | null;

  @TimeColumn({ nullable: true })
  lastUsedAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}

/** A key that belongs to an app, read together with that app. */
export type AppKey = ApiKey & { app: App };
