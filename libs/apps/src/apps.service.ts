import { Injectable } from '@nestjs/common';
import { assertMayIssueKeys, LastAdminPolicy, type Principal, reachesTenant } from '#access';
import { AuditService } from '#audit';
import {
  DatabaseService,
  ExtensionRegistry,
  givenFields,
  InvalidInputError,
  NotFoundError,
  OK,
  type OkDto,
} from '#platform';
import { type TenantPageQueryDto, TenantStatusReader } from '#tenants';
import { APP_KEYS, APP_WEBHOOKS } from './app-extension-points.js';
import { AppFactory } from './app-factory.js';
import { auditScopeOf } from './app-reach.js';
import { App } from './app.entity.js';
import type {
  AppDto,
  AppListDto,
  RegisterAppDto,
  RegisteredAppDto,
  RotatedKeyDto,
  UpdateAppDto,
} from './apps.dto.js';
import { type AppPage, AppsRepository } from './apps.repository.js';
import { INVALID_WEBHOOK_URL, isMaskedUrl, WebhookUrlPolicy, maskUrlPassword } from './webhook-url-policy.js';

/** Registers, lists and changes apps. An app is never deleted, only deactivated. */
@Injectable()
export class AppsService {
  constructor(
    private readonly appsRepository: AppsRepository,
    private readonly database: DatabaseService,
    private readonly extensions: ExtensionRegistry,
    private readonly factory: AppFactory,
    private readonly tenantStatus: TenantStatusReader,
    private readonly webhookUrlPolicy: WebhookUrlPolicy,
    private readonly lastAdminPolicy: LastAdminPolicy,
    private readonly audit: AuditService,
  ) {}

  /** Returns an app that the caller may change, or throws a 404. */
  async findManaged(caller: Principal, appId: string, tenantId?: string): Promise<App> {
    const app = await this.appsRepository.findManaged(caller, appId, tenantId);
    if (!app) throw new NotFoundError('App');
    return app;
  }

  async register(caller: Principal, fields: RegisterAppDto): Promise<RegisteredAppDto> {
    const { name, tenantId, role = 'app', webhookUrl = null } = fields;
    assertMayIssueKeys(caller);
    if (!reachesTenant(caller, tenantId) || !(await this.tenantStatus.read(tenantId)).working) {
      throw new InvalidInputError('Tenant not found or not active', 'tenantId');
    }
    await this.assertWebhookUrl(caller, webhookUrl);
    const { app, key, webhookSecret } = await this.database.transaction((tx) =>
      this.factory.create(tx, caller, { name, tenantId, role, webhookUrl, isDefault: false }),
    );
    return { appId: app.id, name, ...key, role, tenantId, webhookSecret };
  }

  /** Lists every app that the caller may read, unless the query asks for a page. */
  async list(caller: Principal, query: TenantPageQueryDto): Promise<AppListDto> {
    const isPaged = (query.page ?? query.limit ?? query.cursor) !== undefined;
    const { rows, ...page } = isPaged
      ? await this.appsRepository.findVisiblePage(caller, query)
      : await this.findAllAsOnePage(caller, query.tenantId);
    return { apps: await this.presentApps(rows), ...page };
  }

  async get(caller: Principal, id: string): Promise<AppDto> {
    const found = await this.appsRepository.findVisible(caller, id);
    const [app] = await this.presentApps(found ? [found] : []);
    if (!app) throw new NotFoundError('App');
    return app;
  }

  async update(caller: Principal, id: string, fields: UpdateAppDto): Promise<OkDto> {
    const before = await this.findManaged(caller, id);
    const webhookUrl = isMaskedUrl(fields.webhookUrl, before.webhookUrl) ? undefined : fields.webhookUrl;
    const changes = givenFields({ ...fields, webhookUrl });
    const app = { ...before, ...changes };
    await this.assertWebhookUrl(caller, changes.webhookUrl);
    await this.database.transaction(async (tx) => {
      if (changes.isActive !== undefined) {
        await this.extensions.one(APP_KEYS).assertMaySetActive(tx, caller, before, changes.isActive);
      }
      const save = (): Promise<void> => this.appsRepository.update(tx, id, changes);
      await (app.role === 'admin' ? this.lastAdminPolicy.protect(tx, save) : save());
      if (changes.webhookUrl !== undefined)
        await this.extensions.one(APP_WEBHOOKS).updateEndpointUrl(tx, app);
      // The audit log gets only the origin of the webhook's URL, since the rest may hold a secret.
      const details = { ...changes, webhookUrl: changes.webhookUrl && new URL(changes.webhookUrl).origin };
      await this.audit.record(tx, caller, {
        action: 'app.update',
        targetId: id,
        ...auditScopeOf(app),
        details,
      });
    });
    return OK;
  }

  async rotateKey(caller: Principal, appId: string): Promise<RotatedKeyDto> {
    return this.extensions.one(APP_KEYS).rotatePrimary(caller, await this.findManaged(caller, appId));
  }

  private async assertWebhookUrl(caller: Principal, url: string | null | undefined): Promise<void> {
    if (url) await this.webhookUrlPolicy.assertSettable(caller, url, 'webhookUrl', INVALID_WEBHOOK_URL);
  }

  private async findAllAsOnePage(caller: Principal, tenantId?: string): Promise<AppPage> {
    const rows = await this.appsRepository.findAllVisible(caller, tenantId);
    return { rows, total: rows.length, page: 1, limit: rows.length, nextCursor: null };
  }

  private async presentApps(apps: App[]): Promise<AppDto[]> {
    const keySummaries = await this.extensions.one(APP_KEYS).summariseByApp(apps.map(({ id }) => id));
    return apps.flatMap(({ id, ...fields }) => {
      const keySummary = keySummaries.get(id);
      const webhookUrl = fields.webhookUrl && maskUrlPassword(fields.webhookUrl);
      return keySummary ? [{ appId: id, ...fields, webhookUrl, ...keySummary }] : [];
    });
  }
}
