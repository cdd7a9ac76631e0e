import { Check, Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { CredentialMaker, type UserRole } from '#access';
import { CreatedAtColumn, EncryptedColumn, TimeColumn, ulidId, UpdatedAtColumn } from '#platform';
import { Tenant } from '#tenants';

export const USER_ID = ulidId('userId');

/** A person who can sign in. Users are never deleted, only deactivated. */
@Entity('users')
@Check('users_tenant_unless_operator', `(role = 'operator') = (tenant_id IS NULL)`)
@Index(['tenantId', 'createdAt', 'id'])
export class User {
  @PrimaryColumn('text')
  id!: string;

  /** The user's tenant. It is null for an operator, who belongs to the platform. */
  @Column('text', { nullable: true })
  @ForeignKey(() => Tenant)
  tenantId!: string | null;

  /** The email is stored in lower case, and belongs to one user on the whole platform. */
  @Column('text', { unique: true })
  email!: string;

  @Column('text')
  name!: string;

  @Column('text')
  role!: UserRole;

  @Column('boolean')
  isActive!: boolean;

  /** Who invited or created the user. Its ids are null for someone who made their own account. */
  @Column(() => CredentialMaker)
  madeBy!: CredentialMaker;

  /**
   * True if the user came by open signup, or was added by someone who did. Nobody has vouched for such an email, so
   * single sign-on must not lead the email's real holder into this account.
   */
  @Column('boolean', { default: false })
  signedUp!: boolean;

  /** The hash is null until the invitation is accepted, and for a user who only uses single sign-on. */
  @Column('text', { nullable: true })
  passwordHash!: string | null;

  /** The encrypted TOTP secret. It is set before `twoFactorEnabled` is, while the first code is awaited. */
  @EncryptedColumn({ nullable: true })
  totpSecret!: string | null;

  @Column('boolean', { default: false })
  twoFactorEnabled!: boolean;

  /** The 30-second TOTP steps whose codes have been used, and could otherwise still be accepted. */
  @Column('integer', { array: true, default: '{}' })
  spentTotpSteps!: number[];

  /** The digests of the recovery codes that have not been used. */
  @Column('text', { array: true, default: '{}' })
  recoveryDigests!: string[];

  @TimeColumn({ nullable: true })
  lastLoginAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}

/** The changes that turn two-factor sign-in off and forget its secrets. */
export const NO_SECOND_FACTOR: Partial<User> = {
  totpSecret: null,
  twoFactorEnabled: false,
  spentTotpSteps: [],
  recoveryDigests: [],
};
