import { Injectable } from '@nestjs/common';
import { type AppRole, SYSTEM } from '#access';
import type { Tx } from '#platform';
import { TenantsService } from '#tenants';
import { AppFactory } from './app-factory.js';
import { App } from './app.entity.js';

export interface BootstrapApp {
  readonly tenantId: string;
  readonly appId: string;
  readonly apiKey: string;
  readonly webhookSecret: string;
}

/** Apps that Postern makes itself, where there is no caller yet: at the first start, or from the server's shell. */
@Injectable()
export class BootstrapAppsService {
  constructor(
    private readonly tenants: TenantsService,
    private readonly factory: AppFactory,
  ) {}

  /** Apps are never deleted, so this tells whether the database has ever had an admin key. */
  everHadAdmin(tx: Tx): Promise<boolean> {
    return tx.existsBy(App, { role: 'admin' });
  }

  /** A new top-level tenant with one app in it. */
  async create(
    tx: Tx,
    tenantName: string,
    fields: { name: string; role: AppRole },
    token?: string,
  ): Promise<BootstrapApp> {
    const { tenantId } = await this.tenants.create(SYSTEM, { name: tenantName }, tx);
    const app = { ...fields, tenantId, webhookUrl: null, isDefault: fields.role === 'app' };
    const { app: made, key, webhookSecret } = await this.factory.create(tx, SYSTEM, app, token);
    return { tenantId, appId: made.id, apiKey: key.apiKey, webhookSecret };
  }
}
