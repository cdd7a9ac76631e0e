import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn } from '#platform';

/** The stored reply to a request that had an `Idempotency-Key`. */
@Entity('idempotency_keys')
export class IdempotencyKey {
  /** The id of the app (for a top-up, of the tenant), a colon, and the key. */
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  requestHash!: string;

  @Column('json')
  reply!: object;

  @CreatedAtColumn()
  @Index()
  createdAt!: Date;
}
