import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type FindOptionsWhere, Repository } from 'typeorm';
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
  type PageDto,
  readPage,
} from '#platform';
import { type TenantPageQueryDto, TenantStatusReader } from '#tenants';
import { AppFactory } from './app-factory.js';
import { APP_KEYS, APP_WEBHOOKS } from './app-extension-points.js';
import { appsManagedBy, appsVisibleTo, auditedUnder } from './app-reach.js';
import { App } from './app.entity.js';
import type {
  AppDto,
  AppListDto,
  RegisterAppDto,
  RegisteredAppDto,
  RotatedKeyDto,
  UpdateAppDto,
} from './apps.dto.js';
import { INVALID_WEBHOOK_URL, isMasked, WebhookUrlPolicy, withoutPassword } from './webhook-url-policy.js';

@Injectable()
export class AppsService {
  constructor(
    @InjectRepository(App) private readonly apps: Repository<App>,
    private readonly database: DatabaseService,
    private readonly extensions: ExtensionRegistry,
    private readonly factory: AppFactory,
    private readonly tenantStatus: TenantStatusReader,
    private readonly webhookUrlPolicy: WebhookUrlPolicy,
    private readonly lastAdminPolicy: LastAdminPolicy,
    private readonly audit: AuditService,
  ) {}

  /** An app that the caller may change. */
  async findManaged(caller: Principal, appId: string, tenantId?: string): Promise<App> {
    const app = await this.apps.findOneBy(appsManagedBy(caller, { appId, tenantId }));
    if (!app) throw new NotFoundError('App');
    return app;
  }

  async register(caller: Principal, fields: RegisterAppDto): Promise<RegisteredAppDto> {
    const { name, tenantId, role = 'app', webhookUrl = null } = fields;
    assertMayIssueKeys(caller);
    if (!reachesTenant(caller, tenantId) || !(await this.tenantStatus.of(tenantId)).working) {
      throw new InvalidInputError('Tenant not found or not active', 'tenantId');
    }
    await this.assertWebhookUrl(caller, webhookUrl);
    const { app, key, webhookSecret } = await this.database.transaction((tx) =>
      this.factory.create(tx, caller, { name, tenantId, role, webhookUrl, isDefault: false }),
    );
    return { appId: app.id, name, ...key, role, tenantId, webhookSecret };
  }

  async list(caller: Principal, query: TenantPageQueryDto): Promise<AppListDto> {
    const where = appsVisibleTo(caller, query.tenantId);
    const isPaged = (query.page ?? query.limit ?? query.cursor) !== undefined;
    const { rows, ...page } = isPaged ? await readPage(this.apps, where, query) : await this.readAll(where);
    return { apps: await this.presentApps(rows), ...page };
  }

  async get(caller: Principal, id: string): Promise<AppDto> {
    const [app] = await this.presentApps(await this.apps.findBy({ ...appsVisibleTo(caller), id }));
    if (!app) throw new NotFoundError('App');
    return app;
  }

  async update(caller: Principal, id: string, fields: UpdateAppDto): Promise<OkDto> {
    const before = await this.findManaged(caller, id);
    const webhookUrl = isMasked(fields.webhookUrl, before.webhookUrl) ? undefined : fields.webhookUrl;
    const changes = givenFields({ ...fields, webhookUrl });
    const app = { ...before, ...changes };
    await this.assertWebhookUrl(caller, changes.webhookUrl);
    await this.database.transaction(async (tx) => {
      if (changes.isActive !== undefined)
        await this.extensions.one(APP_KEYS).assertMaySetActive(tx, caller, before, changes.isActive);
      const save = (): Promise<unknown> => tx.update(App, { id }, { ...changes, updatedAt: new Date() });
      await (app.role === 'admin' ? this.lastAdminPolicy.protect(tx, save) : save());
      if (changes.webhookUrl !== undefined) await this.extensions.one(APP_WEBHOOKS).move(tx, app);
      // The rest of a webhook's URL may hold a secret.
      const details = { ...changes, webhookUrl: changes.webhookUrl && new URL(changes.webhookUrl).origin };
      await this.audit.record(tx, caller, {
        action: 'app.update',
        targetId: id,
        ...auditedUnder(app),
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

  private async readAll(where: FindOptionsWhere<App>): Promise<PageDto & { rows: App[] }> {
    const rows = await this.apps.find({ where, order: { createdAt: 'DESC', id: 'DESC' } });
    return { rows, total: rows.length, page: 1, limit: rows.length, nextCursor: null };
  }

  private async presentApps(apps: App[]): Promise<AppDto[]> {
    const keys = await this.extensions.one(APP_KEYS).summariseByApp(apps.map(({ id }) => id));
    return apps.flatMap(({ id, ...fields }) => {
      const facts = keys.get(id);
      const webhookUrl = fields.webhookUrl && withoutPassword(fields.webhookUrl);
      return facts ? [{ appId: id, ...fields, webhookUrl, ...facts }] : [];
    });
  }
}
