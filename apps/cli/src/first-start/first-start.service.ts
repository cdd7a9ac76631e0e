import { Injectable } from '@nestjs/common';
import { SYSTEM } from '#access';
import { BootstrapAppsService } from '#apps';
import { CarriersService } from '#carriers';
import { DatabaseService, Settings, type Tx } from '#platform';
import { OperatorLinksService } from '#users';

export const ADMIN_TENANT = 'Platform';
export const ADMIN_APP = { name: 'Admin', role: 'admin' } as const;

const DEMO_MESSAGE = { to: '+15551234567', from: '+15550001111', body: 'Hello from Postern' };

/**
 * Makes a new database usable. It creates the admin key, a link that sets up the first operator and, outside
 * production, a demo tenant with a sandbox carrier.
 */
@Injectable()
export class FirstStartService {
  constructor(
    private readonly settings: Settings,
    private readonly database: DatabaseService,
    private readonly bootstrapApps: BootstrapAppsService,
    private readonly carriers: CarriersService,
    private readonly operatorLinks: OperatorLinksService,
  ) {}

  /**
   * Sets the database up if it is new, and calls `listen` in the same transaction, so that no credential is stored
   * unless the process gets far enough to print it. Returns the lines to print, which hold secrets that are shown
   * only once.
   */
  async setUpAndListen(listen: () => Promise<void>): Promise<string[]> {
    const link = await this.operatorLinks.createSetupLink();
    const setUp = link ? ['Create the first operator, who can log in to the console:', `  ${link}`, ''] : [];
    return this.database.transaction(async (tx) => {
      await this.database.lock(tx, 'first-start');
      const lines = (await this.bootstrapApps.everHadAdmin(tx)) ? [] : await this.createFirstTenants(tx);
      await listen();
      return [...lines, ...setUp];
    });
  }

  private async createFirstTenants(tx: Tx): Promise<string[]> {
    const { adminApiKey, production } = this.settings;
    const { apiKey } = await this.bootstrapApps.create(tx, ADMIN_TENANT, ADMIN_APP, adminApiKey);
    const admin = adminApiKey
      ? 'The admin key is ADMIN_API_KEY.'
      : `Admin key (shown only this once): ${apiKey}`;
    return ['', admin, '', ...(production ? [] : await this.addDemo(tx))];
  }

  private async addDemo(tx: Tx): Promise<string[]> {
    const { tenantId, appId, apiKey, webhookSecret } = await this.bootstrapApps.create(tx, 'Demo', {
      name: 'Demo app',
      role: 'app',
    });
    await this.carriers.create(SYSTEM, { tenantId, type: 'sandbox', name: 'Sandbox' }, tx);
    const headers = `-H 'Authorization: Bearer ${apiKey}' -H 'Content-Type: application/json'`;
    return [
      'A demo tenant has a sandbox carrier, which only simulates:',
      `  Tenant          ${tenantId}`,
      `  App             ${appId}`,
      `  App key         ${apiKey}`,
      `  Webhook secret  ${webhookSecret}`,
      '',
      'Send a text:',
      `  curl ${this.settings.publicUrl}/v1/sms/send ${headers} -d '${JSON.stringify(DEMO_MESSAGE)}'`,
      '',
    ];
  }
}
