import { Injectable } from '@nestjs/common';
import { type Principal, SYSTEM, tenantNotActive } from '#access';
import { ConflictError, DatabaseService } from '#platform';
import { TenantsService, TenantStatusReader } from '#tenants';
import { AppChoiceDto } from './app-choice.dto.js';
import { AppFactory } from './app-factory.js';
import { App } from './app.entity.js';
import { AppsRepository } from './apps.repository.js';
import { AppsService } from './apps.service.js';

/** The app that a message is sent through, with its tenant. */
export interface ActingApp {
  readonly appId: string;
  readonly tenantId: string;
  /** The prepaid tenant whose balance the message is charged to, or null if there is none. */
  readonly payerId: string | null;
}

/**
 * Decides which app a request acts through. Messages, keys and webhooks all belong to an app, but a user's login has
 * none of its own. The choice is the app that the request names, or else the caller's own, or else the tenant's default
 * app.
 */
@Injectable()
export class ActingAppResolver {
  constructor(
    private readonly database: DatabaseService,
    private readonly apps: AppsService,
    private readonly appsRepository: AppsRepository,
    private readonly factory: AppFactory,
    private readonly tenants: TenantsService,
    private readonly tenantStatus: TenantStatusReader,
  ) {}

  /** Returns the chosen app, whether or not it is active. It must be one that the caller may manage. */
  async resolve(caller: Principal, choice: AppChoiceDto): Promise<App> {
    const appId = choice.appId ?? ownAppIdIn(caller, choice.tenantId);
    if (appId) return this.apps.findManaged(caller, appId, choice.tenantId);
    return this.findOrCreateDefault((await this.tenants.findInReach(caller, choice.tenantId)).id);
  }

  /**
   * Returns the app to send a message through, and throws unless both it and its tenant are active. For a key's own app
   * this costs no query, because authenticating the key has just checked both.
   */
  async resolveForSending(caller: Principal, choice: AppChoiceDto): Promise<ActingApp> {
    const ownAppId = ownAppIdIn(caller, choice.tenantId);
    if (ownAppId && caller.tenantId && (choice.appId ?? ownAppId) === ownAppId) {
      return { appId: ownAppId, tenantId: caller.tenantId, payerId: caller.payerId };
    }
    const { id: appId, tenantId, isActive } = await this.resolve(caller, choice);
    const { working, payerId } = await this.tenantStatus.read(tenantId);
    if (!working) throw tenantNotActive();
    if (!isActive) throw new ConflictError('app_not_active', `App ${appId} is not active`);
    return { appId, tenantId, payerId };
  }

  /**
   * Returns the tenant's default app, which is created on first use. Its primary key is shown to nobody, so whoever
   * wants to use that key must rotate it.
   */
  async findOrCreateDefault(tenantId: string): Promise<App> {
    const existing = await this.appsRepository.findDefault(tenantId);
    if (existing) return existing;
    return this.database.transaction(async (tx) => {
      await this.database.lock(tx, `default-app:${tenantId}`);
      // Another request may have created the app while this one waited for the lock.
      const created = await this.appsRepository.findDefault(tenantId, tx);
      if (created) return created;
      const fields = { tenantId, isDefault: true, name: 'Default', role: 'app', webhookUrl: null } as const;
      return (await this.factory.create(tx, SYSTEM, fields)).app;
    });
  }
}

/** Returns the id of the caller's own app, or null if it has none or the request names another tenant. */
function ownAppIdIn(caller: Principal, tenantId: string | undefined): string | null {
  return tenantId === undefined || tenantId === caller.tenantId ? caller.appId : null;
}
