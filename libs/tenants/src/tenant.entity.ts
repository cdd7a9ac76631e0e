import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, hexId, UpdatedAtColumn } from '#platform';

export const TENANT_ID = hexId('tenantId', 'tenant_', 16);
export const TENANT_STATUSES = ['active', 'suspended', 'inactive'] as const;
export type TenantStatus = (typeof TENANT_STATUSES)[number];

@Entity('tenants')
@Index(['createdAt', 'id'])
export class Tenant {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  name!: string;

  @Column('text')
  status!: TenantStatus;

  @Column('text', { nullable: true })
  @ForeignKey(() => Tenant)
  parentId!: string | null;

  /** The ids of the tenant's ancestors from the top down, then its own. A tenant never moves, so this never changes. */
  @Column('text', { array: true })
  @Index({ type: 'gin' })
  path!: string[];

  /** Whether the messages of this tenant, and of the tenants below it, are charged to a balance. */
  @Column('boolean', { default: false })
  prepaid!: boolean;

  /** How long after it finishes each of this tenant's own messages is redacted. Null means never. */
  @Column('integer', { nullable: true })
  redactAfterSeconds!: number | null;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}
