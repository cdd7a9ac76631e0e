import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { AuditService } from '#audit';
import { ExtensionRegistry, type Tx } from '#platform';
import { APP_KEYS, APP_WEBHOOKS, type NewPrimaryKey } from './app-extension-points.js';
import { auditScopeOf } from './app-reach.js';
import { App } from './app.entity.js';
import { AppsRepository, type NewApp } from './apps.repository.js';

/** Creates an app with all that belongs to it: its row, its primary key, its webhook endpoint and its audit entry. */
@Injectable()
export class AppFactory {
  constructor(
    private readonly appsRepository: AppsRepository,
    private readonly audit: AuditService,
    private readonly extensions: ExtensionRegistry,
  ) {}

  /** `token` is a chosen secret for the primary key. Without it, a random one is generated. */
  async create(
    tx: Tx,
    caller: Principal,
    fields: NewApp,
    token?: string,
  ): Promise<{ app: App; key: NewPrimaryKey; webhookSecret: string }> {
    const app = await this.appsRepository.insert(tx, fields);
    const key = await this.extensions.one(APP_KEYS).issuePrimary(tx, caller, app, token);
    const webhookSecret = await this.extensions.one(APP_WEBHOOKS).createEndpoint(tx, app);
    const details = { name: app.name, role: app.role };
    await this.audit.record(tx, caller, {
      action: 'app.register',
      targetId: app.id,
      ...auditScopeOf(app),
      details,
    });
    return { app, key, webhookSecret };
  }
}
