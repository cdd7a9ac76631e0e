import { Injectable, Module } from '@nestjs/common';
import { NO_LIMITS, SCOPES, SYSTEM } from '#access';
import { ApiModule } from '#api';
import { ApiKeysModule, ApiKeysService } from '#api-keys';
import { App, AppsModule, BootstrapAppsService } from '#apps';
import { DatabaseService, DomainError } from '#platform';
import { TenantsModule, TenantStatusReader } from '#tenants';
import { OperatorLinksService, UsersModule } from '#users';
import { createApplication } from '../application.js';
import { ADMIN_APP, ADMIN_TENANT } from '../first-start/first-start.service.js';
import { withReadyInstallation } from '../installation.js';

const UNRESTRICTED_KEY = { name: 'From the shell', scopes: [...SCOPES], ...NO_LIMITS, allowedIps: [] };

/** Ways back in for whoever has the server's shell, and with it the database and its key. */
@Injectable()
export class AccessRecoveryService {
  constructor(
    private readonly database: DatabaseService,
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
    const apps = await this.database.manager.find(App, {
      where: { role: 'admin', isActive: true },
      order: { createdAt: 'ASC' },
    });
    for (const { id: appId, tenantId } of apps) {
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

@Module({
  imports: [ApiKeysModule, AppsModule, TenantsModule, UsersModule],
  providers: [AccessRecoveryService],
})
class AccessRecoveryModule {}

export function withAccessRecovery(work: (access: AccessRecoveryService) => Promise<void>): Promise<void> {
  return withReadyInstallation({ ifNew: 'refuse' }, async ({ settings }) => {
    // Nothing here is queued or counted, so it works while Redis is down.
    const quiet = { ...settings, redisUrl: undefined, logLevel: 'silent' } as const;
    const app = await createApplication(quiet, [ApiModule, AccessRecoveryModule]);
    try {
      await app.init();
      await work(app.get(AccessRecoveryService));
    } finally {
      await app.close();
    }
  });
}
