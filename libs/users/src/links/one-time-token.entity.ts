import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { Principal } from '#access';
import { TimeColumn } from '#platform';
import { User } from '../user.entity.js';

/** A token that is good once, for one purpose: a link, or the first half of a login. */
@Entity('tickets')
export class OneTimeToken {
  @PrimaryColumn('text')
  tokenHash!: string;

  @Column('text')
  purpose!: 'setup' | 'password' | 'second-factor';

  /** Null for the link that creates the first operator. */
  @Column('text', { nullable: true })
  @ForeignKey(() => User)
  @Index()
  userId!: string | null;

  /** The user who asked for a link, whose demotion cancels it. */
  @Column('text', { nullable: true })
  madeBy!: string | null;

  /** The key that asked for a link, which must still work when the link is used. */
  @Column('jsonb', { nullable: true })
  madeWith!: Pick<Principal, 'credential' | 'ip'> | null;

  @TimeColumn()
  @Index()
  expiresAt!: Date;
}
