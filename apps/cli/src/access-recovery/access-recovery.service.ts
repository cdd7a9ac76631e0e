import { Injectable } from '@nestjs/common';
import { NO_LIMITS, SCOPES, SYSTEM } from '#access';
import { ApiKeysService } from '#api-keys';
import { BootstrapAppsService } from '#apps';
import { DatabaseService, DomainError } from '#platform';
import { TenantStatusReader } from '#tenants';
import { OperatorLinksService } from '#users';
import { ADMIN_APP, ADMIN_TENANT } from '../first-start/first-start.service.js';
import { AdminAppsRepository } from './admin-apps.repository.js';

const UNRESTRICTED_KEY = { name: 'From the shell', scopes: [...SCOPES], ...NO_LIMITS, allowedIps: [] };

/** Ways back in for whoever has the server's shell, and with it the database and its key. */
@Injectable()
export class AccessRecoveryService {
  constructor(
    private readonly database: DatabaseService,
    private readonly adminApps: AdminAppsRepository,
    private readonly tenantStatus: TenantStatusReader,
    private readonly keys: ApiKeysService,
    private readonly bootstrapApps: BootstrapAppsService,
    private readonly operatorLinks: OperatorLinksService,
  ) {}

  createOperatorLink(email: string): Promise<string> {
    return this.operatorLinks.restore(email);
  }

  /** A key of the oldest admin app that can take one. What was switched off stays off, as its keys may have leaked. */
  async createAdminKey(): Promise<string> {
    for (const { id: appId, tenantId } of await this.adminApps.findActive()) {
      if (!(await this.tenantStatus.of(tenantId)).working) continue;
      try {
        return (await this.keys.create(SYSTEM, { appId, ...UNRESTRICTED_KEY })).apiKey;
      } catch (error) {
        // The app has all the keys that it may have.
        if (!(error instanceof DomainError)) throw error;
      }
    }
    return (await this.database.transaction((tx) => this.bootstrapApps.create(tx, ADMIN_TENANT, ADMIN_APP)))
      .apiKey;
  }
}
