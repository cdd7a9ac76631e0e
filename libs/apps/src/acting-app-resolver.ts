import { Injectable } from '@nestjs/common';
import { type Principal, SYSTEM, tenantNotActive } from '#access';
import { ConflictError, DatabaseService, IdField } from '#platform';
import { TenantChoiceDto, TenantsService, TenantStatusReader } from '#tenants';
import { AppFactory } from './app-factory.js';
import { App, APP_ID } from './app.entity.js';
import { AppsService } from './apps.service.js';

export const AppField = (
  description = "Your own app by default, or else the tenant's default app.",
): PropertyDecorator => IdField(APP_ID, { optional: true, description });

export class AppChoiceDto extends TenantChoiceDto {
  @AppField()
  appId?: string;
}

export interface ActingApp {
  readonly appId: string;
  readonly tenantId: string;
  readonly payerId: string | null;
}

/** Decides which app a request acts through: the one it names, the caller's own, or a tenant's default app. */
@Injectable()
export class ActingAppResolver {
  constructor(
    private readonly database: DatabaseService,
    private readonly apps: AppsService,
    private readonly factory: AppFactory,
    private readonly tenants: TenantsService,
    private readonly tenantStatus: TenantStatusReader,
  ) {}

  async find(caller: Principal, choice: AppChoiceDto): Promise<App> {
    const appId = choice.appId ?? ownAppIdIn(caller, choice.tenantId);
    if (appId) return this.apps.findManaged(caller, appId, choice.tenantId);
    return this.findOrCreateDefault((await this.tenants.find(caller, choice.tenantId)).id);
  }

  /** The app to send through, which must be working. For a key's own app this costs no query. */
  async forSending(caller: Principal, choice: AppChoiceDto): Promise<ActingApp> {
    const own = ownAppIdIn(caller, choice.tenantId);
    if (own && caller.tenantId && (choice.appId ?? own) === own) {
      return { appId: own, tenantId: caller.tenantId, payerId: caller.payerId };
    }
    const { id: appId, tenantId, isActive } = await this.find(caller, choice);
    const { working, payerId } = await this.tenantStatus.of(tenantId);
    if (!working) throw tenantNotActive();
    if (!isActive) throw new ConflictError('app_not_active', `App ${appId} is not active`);
    return { appId, tenantId, payerId };
  }

  /** Made on demand. Nobody sees its primary key until they rotate it. */
  async findOrCreateDefault(tenantId: string): Promise<App> {
    const where = { tenantId, isDefault: true };
    const existing = await this.database.manager.findOneBy(App, where);
    if (existing) return existing;
    return this.database.transaction(async (tx) => {
      await this.database.lock(tx, `default-app:${tenantId}`);
      const fields = { ...where, name: 'Default', role: 'app', webhookUrl: null } as const;
      return (await tx.findOneBy(App, where)) ?? (await this.factory.create(tx, SYSTEM, fields)).app;
    });
  }
}

function ownAppIdIn(caller: Principal, tenantId: string | undefined): string | null {
  return tenantId === undefined || tenantId === caller.tenantId ? caller.appId : null;
}
