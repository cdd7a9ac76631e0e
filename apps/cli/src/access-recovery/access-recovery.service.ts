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

/**
 * Restores access when every admin key or operator password is lost. It asks for no credential, because whoever can
 * run the command on the server already has the database and its secret key.
 */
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

  /** Creates or reactivates the operator, and returns a one-time link that sets their password. */
  createOperatorLink(email: string): Promise<string> {
    return this.operatorLinks.restoreOperator(email);
  }

  /**
   * Creates a key for the oldest admin app that can take one, or else creates a new admin tenant and app. A
   * deactivated app or tenant is never reactivated, because its keys may have leaked.
   */
  async createAdminKey(): Promise<string> {
    for (const { id: appId, tenantId } of await this.adminApps.findActive()) {
      if (!(await this.tenantStatus.read(tenantId)).working) continue;
      try {
        return (await this.keys.create(SYSTEM, { appId, ...UNRESTRICTED_KEY })).apiKey;
      } catch (error) {
        // A `DomainError` means that the app has reached its limit of keys, so try the next app.
        if (!(error instanceof DomainError)) throw error;
      }
    }
    return (await this.database.transaction((tx) => this.bootstrapApps.create(tx, ADMIN_TENANT, ADMIN_APP)))
      .apiKey;
  }
}
