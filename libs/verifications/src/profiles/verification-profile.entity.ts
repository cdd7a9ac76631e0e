import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, hexId, UpdatedAtColumn } from '#platform';

export const VERIFICATION_PROFILE_ID = hexId('profileId', 'vpr_', 32);

/** Settings that an app stores once and starts verifications under. Twilio Verify calls this a service. */
@Entity('verification_profiles')
@Index(['appId', 'createdAt', 'id'])
export class VerificationProfile {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  tenantId!: string;

  @Column('text')
  appId!: string;

  /** The name of the product, as the text of a message gives it. */
  @Column('text')
  name!: string;

  @Column('smallint')
  codeLength!: number;

  /** Whether a caller may choose the code. */
  @Column('boolean')
  allowsCustomCode!: boolean;

  /** Whether the text tells the person not to share the code. */
  @Column('boolean')
  warnsNotToShare!: boolean;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}
