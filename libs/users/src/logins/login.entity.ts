import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, TimeColumn, ulidId } from '#platform';
import { User } from '../user.entity.js';

export const LOGIN_ID = ulidId('sessionId');

/** One sign-in on one device, which the API calls a session. Its tokens work only while this row exists. */
@Entity('logins')
export class Login {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  @ForeignKey(() => User)
  @Index()
  userId!: string;

  /**
   * The hash of the first half of the refresh token, which stays the same for the whole login. It lets a refresh token
   * that has already been used be traced to its login.
   */
  @Column('text', { unique: true })
  familyHash!: string;

  /** The hash of the one refresh token that is currently valid. */
  @Column('text')
  refreshHash!: string;

  @Column('text')
  ip!: string;

  @Column('text', { nullable: true })
  userAgent!: string | null;

  @TimeColumn()
  refreshedAt!: Date;

  @TimeColumn()
  @Index()
  expiresAt!: Date;

  @CreatedAtColumn()
  createdAt!: Date;
}
