import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, EncryptedColumn, hexId, TimeColumn } from '#platform';

export const ERASURE_ID = hexId('erasureId', 'era_', 16);
export const ERASURE_KINDS = ['person', 'tenant'] as const;

/** A request to erase, and how far it has come. Once it is done, nothing in the row says whom it was about. */
@Entity('erasures')
@Index(['createdAt', 'id'])
@Index(['dueAt'], { where: 'due_at IS NOT NULL' })
export class Erasure {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  kind!: (typeof ERASURE_KINDS)[number];

  /** The tenant that the request named, or else the caller's own. It is null if the erasure covers every tenant. */
  @Column('text', { nullable: true })
  tenantId!: string | null;

  /** The tenants whose rows it may change, which were all in the caller's reach. Null means every tenant. */
  @Column('text', { array: true, nullable: true })
  tenantIds!: string[] | null;

  /** The person's number. It is kept only while the erasure runs. */
  @EncryptedColumn({ nullable: true })
  sealedNumber!: string | null;

  /** Messages that were created after this time stay. */
  @TimeColumn()
  cutoff!: Date;

  /** The name of the step that it is at. It is null before the first step and after the last. */
  @Column('text', { nullable: true })
  step!: string | null;

  /** Where that step goes on, as JSON. */
  @Column('text', { nullable: true })
  stepCursor!: string | null;

  @Column('bigint', { default: 0 })
  erasedMessages!: number;

  /** When a worker may next work on it. It is null once the erasure is done. */
  @TimeColumn({ nullable: true })
  dueAt!: Date | null;

  @TimeColumn({ nullable: true })
  finishedAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;
}
