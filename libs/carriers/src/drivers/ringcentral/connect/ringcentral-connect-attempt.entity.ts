import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { Principal } from '#access';
import { SealedColumn, TimeColumn } from '#platform';
import { Tenant } from '#tenants';

/** One step of the OAuth flow: a connect token, or the `state` that it was exchanged for. */
@Entity('ringcentral_connect_attempts')
export class RingCentralConnectAttempt {
  @PrimaryColumn('text')
  tokenHash!: string;

  @Column('text')
  @ForeignKey(() => Tenant)
  tenantId!: string;

  /** Who asked for the link. It works only while that credential does. */
  @Column('jsonb')
  caller!: Pick<Principal, 'credential' | 'ip'>;

  /** The PKCE verifier, which only a `state` has. */
  @SealedColumn({ nullable: true })
  sealedVerifier!: string | null;

  @TimeColumn()
  @Index()
  expiresAt!: Date;
}
