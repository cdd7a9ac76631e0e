import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import type { Principal } from '#access';
import { PageDto, readPage, type Tx } from '#platform';
import { TenantPageQueryDto } from '#tenants';
import { appsManagedBy, appsVisibleTo } from './app-reach.js';
import { App, APP_ID } from './app.entity.js';

export type NewApp = Pick<App, 'tenantId' | 'name' | 'role' | 'webhookUrl' | 'isDefault'>;

export type AppPage = PageDto & { rows: App[] };

/**
 * Reads and writes apps. A method that takes a caller finds only the apps in that caller's reach (see app-reach.ts).
 */
@Injectable()
export class AppsRepository {
  constructor(@InjectRepository(App) private readonly apps: Repository<App>) {}

  findManaged(caller: Principal, appId: string, tenantId?: string): Promise<App | null> {
    return this.apps.findOneBy(appsManagedBy(caller, { appId, tenantId }));
  }

  findVisible(caller: Principal, id: string): Promise<App | null> {
    return this.apps.findOneBy({ ...appsVisibleTo(caller), id });
  }

  findVisiblePage(caller: Principal, query: TenantPageQueryDto): Promise<AppPage> {
    return readPage(this.apps, appsVisibleTo(caller, query.tenantId), query);
  }

  /** Returns all the apps that the caller may read, newest first. */
  findAllVisible(caller: Principal, tenantId?: string): Promise<App[]> {
    return this.apps.find({
      where: appsVisibleTo(caller, tenantId),
      order: { createdAt: 'DESC', id: 'DESC' },
    });
  }

  findDefault(tenantId: string, tx = this.apps.manager): Promise<App | null> {
    return tx.findOneBy(App, { tenantId, isDefault: true });
  }

  /** Tells whether any admin app exists, active or not. */
  hasAdminApp(tx: Tx): Promise<boolean> {
    return tx.existsBy(App, { role: 'admin' });
  }

  /** Inserts an active app under a new id, and returns it with the defaults that the database filled in. */
  async insert(tx: Tx, fields: NewApp): Promise<App> {
    const app = tx.create(App, { ...fields, id: APP_ID.create(), isActive: true });
    await tx.insert(App, app);
    return app;
  }

  async update(
    tx: Tx,
    id: string,
    changes: Partial<Pick<App, 'name' | 'webhookUrl' | 'isActive'>>,
  ): Promise<void> {
    await tx.update(App, { id }, { ...changes, updatedAt: new Date() });
  }
}
