import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, ulidId } from '#platform';

export const AUDIT_ID = ulidId('auditId');

/**
 * One change in the audit log. `action` and the fields after it say what changed, and the `actor` fields who did it.
 */
@Entity('audit_entries')
@Index(['createdAt', 'id'])
@Index(['tenantId', 'createdAt', 'id'])
@Index(['targetId'])
export class AuditEntry {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  action!: string;

  @Column('text')
  targetId!: string;

  /** The tenant of what was changed. If it is null, only admins see the entry. */
  @Column('text', { nullable: true })
  tenantId!: string | null;

  /** The app of what was changed, if it belongs to one. */
  @Column('text', { nullable: true })
  appId!: string | null;

  @Column('jsonb')
  details!: object;

  @Column('text', { nullable: true })
  actorKeyId!: string | null;

  @Column('text', { nullable: true })
  actorUserId!: string | null;

  /** The actor's own tenant, which decides who may see the actor's ids. It is null for an admin. */
  @Column('text', { nullable: true })
  actorTenantId!: string | null;

  @Column('text', { nullable: true })
  ip!: string | null;

  @CreatedAtColumn()
  createdAt!: Date;
}
