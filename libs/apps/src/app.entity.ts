import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { AppRole } from '#access';
import { CreatedAtColumn, hexId, UpdatedAtColumn } from '#platform';
import { Tenant } from '#tenants';

export const APP_ID = hexId('appId', 'app_', 16);

/** One service within a tenant. It holds API keys and webhook endpoints, and every message is sent through an app. */
@Entity('apps')
@Index(['tenantId', 'createdAt', 'id'])
@Index('apps_one_default_idx', ['tenantId'], { unique: true, where: 'is_default' })
export class App {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  @ForeignKey(() => Tenant)
  tenantId!: string;

  @Column('text')
  name!: string;

  /** The keys of an `admin` app reach the whole platform. */
  @Column('text')
  role!: AppRole;

  @Column('text', { nullable: true })
  webhookUrl!: string | null;

  @Column('boolean')
  isActive!: boolean;

  /** Marks the app that acts for its tenant when a request names none and the caller has none of its own. */
  @Column('boolean')
  isDefault!: boolean;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}
