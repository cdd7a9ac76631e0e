import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, EncryptedColumn, hexId, TimeColumn, UpdatedAtColumn } from '#platform';

export const VERIFICATION_ID = hexId('verificationId', 'ver_', 32);
export const MAX_SENDS = 5;
export const MAX_WRONG_CHECKS = 5;

export type VerificationStatus = 'pending' | 'approved' | 'canceled' | 'expired';

/** One message that carried the code. */
export interface CodeSend {
  readonly messageId: string;
  /** When it was accepted, in ms since the epoch. */
  readonly at: number;
}

/**
 * A one-time code for one recipient. It is *live* while it is `pending` and `expiresAt` has not passed. One that has
 * run out of checks stays live, without its code, so that no other can be started in its place.
 *
 * The counters are columns that change under the row's lock, which makes the limits hold on all nodes together.
 */
@Entity('verifications')
@Index(['appId', 'to'], { where: `status = 'pending'` })
@Index(['expiresAt'], { where: `status = 'pending'` })
@Index(['tenantId', 'createdAt'])
@Index(['createdAt'])
export class Verification {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  tenantId!: string;

  @Column('text')
  appId!: string;

  /** The `VerificationProfile` that it was started under, if any. A recipient can have a live code under each. */
  @Column('text', { nullable: true })
  profileId!: string | null;

  @Column('text', { name: 'recipient' })
  to!: string;

  @Column('text')
  status!: VerificationStatus;

  /** A resend repeats the code, so a hash would not do. It is null once the code can no longer be used. */
  @EncryptedColumn({ nullable: true })
  sealedCode!: string | null;

  /** The messages that carried the code, oldest first. */
  @Column('jsonb')
  sends!: CodeSend[];

  @Column('smallint')
  wrongChecks!: number;

  /** The code went to a sandbox, which shows it in the message. Such a code is never one that a handset gets. */
  @Column('boolean')
  isSandboxed!: boolean;

  @TimeColumn()
  expiresAt!: Date;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}
