import { Check, Column, Entity, ForeignKey, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { CredentialMaker, type Limits, type Scope, type UserRole } from '#access';
import { App } from '#apps';
import { CreatedAtColumn, TimeColumn, ulidId, UpdatedAtColumn } from '#platform';
import type { DefaultAlphabet } from '#smpp';
import { User } from '#users';

export const KEY_ID = ulidId('keyId');

/** Every key, whatever its prefix. It belongs to an app or to a user. */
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

  @Column('text')
  prefix!: string;

  @Column('text', { unique: true })
  tokenHash!: string;

  @Column('text', { nullable: true, unique: true })
  smppSystemId!: string | null;

  @Column('text', { nullable: true })
  smppDigest!: string | null;

  /** What its SMPP client means by data_coding 0. */
  @Column('text', { default: 'gsm' })
  smppAlphabet!: DefaultAlphabet;

  /** With `previousSmppDigest`, what the last rotation replaced. Both work until `graceEndsAt`. */
  @Column('text', { nullable: true })
  @Index({ where: 'previous_token_hash IS NOT NULL' })
  previousTokenHash!: string | null;

  @Column('text', { nullable: true })
  previousSmppDigest!: string | null;

  @TimeColumn({ nullable: true })
  graceEndsAt!: Date | null;

  /** Empty for a personal key, whose scopes follow its user's role. */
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

  /** The user's role when it was set: a later promotion does not reach the key. */
  @Column('text', { nullable: true })
  impersonatedRole!: UserRole | null;

  @Column(() => CredentialMaker)
  madeBy!: CredentialMaker;

  /** Whoever rotated it last has seen its secret, as its maker had. */
  @Column(() => CredentialMaker)
  rotatedBy!: CredentialMaker;

  @Column('boolean')
  isPrimary!: boolean;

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

/** An app's key, read with its app. */
export type AppKey = ApiKey & { app: App };
