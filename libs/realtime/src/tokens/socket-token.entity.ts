import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import type { Credential } from '#access';
import { TimeColumn } from '#platform';

/** A one-time token for `/ws` that has not been used yet. Only its hash is stored. */
@Entity('socket_tokens')
export class SocketToken {
  @PrimaryColumn('text')
  tokenHash!: string;

  /** The key or login that asked for the token. It is checked again when the token is used. */
  @Column('jsonb')
  credential!: Credential;

  @TimeColumn()
  @Index()
  expiresAt!: Date;
}
