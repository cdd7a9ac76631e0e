import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { Principal } from '#access';
import { TimeColumn } from '#platform';
import { User } from '../user.entity.js';

/**
 * A token that works once, for one purpose. `setup` is the link that creates the first operator, `password` is an
 * invitation or a password reset, and `second-factor` ties the two steps of a two-factor sign-in together.
 */
@Entity('tickets')
export class OneTimeToken {
  @PrimaryColumn('text')
  tokenHash!: string;

  @Column('text')
  purpose!: 'setup' | 'password' | 'second-factor';

  /** The user that the token is for. It is null for a setup link, whose user does not exist yet. */
  @Column('text', { nullable: true })
  @ForeignKey(() => User)
  @Index()
  userId!: string | null;

  /** The user who asked for a link. Deactivating them or changing their role cancels the link. */
  @Column('text', { nullable: true })
  madeBy!: string | null;

  /** The key that asked for a link. That key must still work when the link is used. */
  @Column('jsonb', { nullable: true })
  madeWith!: Pick<Principal, 'credential' | 'ip'> | null;

  @TimeColumn()
  @Index()
  expiresAt!: Date;
}

export type TokenPurpose = OneTimeToken['purpose'];

/** Whom a token is for, and who asked for it. */
export type TokenOwners = Partial<Pick<OneTimeToken, 'userId' | 'madeBy' | 'madeWith'>>;
