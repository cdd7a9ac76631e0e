import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { Principal } from '#access';
import { EncryptedColumn, TimeColumn } from '#platform';
import { Tenant } from '#tenants';

/**
 * The one-time secret of one step of the OAuth flow: a connect link's token, or the `state` that it was exchanged for.
 */
@Entity('ringcentral_connect_attempts')
export class RingCentralConnectAttempt {
  @PrimaryColumn('text')
  tokenHash!: string;

  @Column('text')
  @ForeignKey(() => Tenant)
  tenantId!: string;

  /** Who asked for the connect link. The link works only for as long as that credential does. */
  @Column('jsonb')
  caller!: Pick<Principal, 'credential' | 'ip'>;

  /** The PKCE verifier, encrypted. A `state` has one, and a connect link's token does not. */
  @EncryptedColumn({ nullable: true })
  sealedVerifier!: string | null;

  @TimeColumn()
  @Index()
  expiresAt!: Date;
}
