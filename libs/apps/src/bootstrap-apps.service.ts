import { Injectable } from '@nestjs/common';
import { type AppRole, SYSTEM } from '#access';
import type { Tx } from '#platform';
import { TenantsService } from '#tenants';
import { AppFactory } from './app-factory.js';
import { AppsRepository } from './apps.repository.js';

export interface BootstrapApp {
  readonly tenantId: string;
  readonly appId: string;
  readonly apiKey: string;
  readonly webhookSecret: string;
}

/** Creates apps where there is no caller to do it: at the first start, or from a command in the server's shell. */
@Injectable()
export class BootstrapAppsService {
  constructor(
    private readonly tenants: TenantsService,
    private readonly factory: AppFactory,
    private readonly appsRepository: AppsRepository,
  ) {}

  /** Tells whether the database has ever had an admin key. Apps are never deleted, so any admin app proves it. */
  everHadAdmin(tx: Tx): Promise<boolean> {
    return this.appsRepository.hasAdminApp(tx);
  }

  /** Creates a top-level tenant with one app in it. `token` is a chosen secret for the app's primary key. */
  async create(
    tx: Tx,
    tenantName: string,
    fields: { name: string; role: AppRole },
    token?: string,
  ): Promise<BootstrapApp> {
    const { tenantId } = await this.tenants.create(SYSTEM, { name: tenantName }, tx);
    const newApp = { ...fields, tenantId, webhookUrl: null, isDefault: fields.role === 'app' };
    const { app, key, webhookSecret } = await this.factory.create(tx, SYSTEM, newApp, token);
    return { tenantId, appId: app.id, apiKey: key.apiKey, webhookSecret };
  }
}
