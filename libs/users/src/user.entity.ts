import { Check, Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { CredentialMaker, type UserRole } from '#access';
import { CreatedAtColumn, SealedColumn, TimeColumn, ulidId, UpdatedAtColumn } from '#platform';
import { Tenant } from '#tenants';

export const USER_ID = ulidId('userId');

@Entity('users')
@Check('users_tenant_unless_operator', `(role = 'operator') = (tenant_id IS NULL)`)
@Index(['tenantId', 'createdAt', 'id'])
export class User {
  @PrimaryColumn('text')
  id!: string;

  /** Null for an operator. */
  @Column('text', { nullable: true })
  @ForeignKey(() => Tenant)
  tenantId!: string | null;

  /** In lower case. */
  @Column('text', { unique: true })
  email!: string;

  @Column('text')
  name!: string;

  @Column('text')
  role!: UserRole;

  @Column('boolean')
  isActive!: boolean;

  /** Who invited or created the user. Nobody, for one who signed up. */
  @Column(() => CredentialMaker)
  madeBy!: CredentialMaker;

  /** Nobody vouched for the email, so single sign-on must not lead its real holder into this account. */
  @Column('boolean', { default: false })
  signedUp!: boolean;

  /** Null until the invitation is accepted, and for those who only use single sign-on. */
  @Column('text', { nullable: true })
  passwordHash!: string | null;

  /** Set before `twoFactorEnabled` is, while the first code is awaited. */
  @SealedColumn({ nullable: true })
  totpSecret!: string | null;

  @Column('boolean', { default: false })
  twoFactorEnabled!: boolean;

  /** The 30-second steps whose codes have been spent and could otherwise still pass. */
  @Column('integer', { array: true, default: '{}' })
  spentTotpSteps!: number[];

  @Column('text', { array: true, default: '{}' })
  recoveryDigests!: string[];

  @TimeColumn({ nullable: true })
  lastLoginAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}

export const NO_SECOND_FACTOR: Partial<User> = {
  totpSecret: null,
  twoFactorEnabled: false,
  spentTotpSteps: [],
  recoveryDigests: [],
};
