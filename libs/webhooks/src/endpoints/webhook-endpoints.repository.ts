import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import {
  type FindOperator,
  type FindOptionsWhere,
  In,
  IsNull,
  Not,
  type QueryDeepPartialEntity,
  Repository,
} from 'typeorm';
import { App } from '#apps';
import { DatabaseService, deleteInBatches, PageDto, readPage, type Tx } from '#platform';
import { type DisabledReason, WebhookEndpoint } from './webhook-endpoint.entity.js';
import { EndpointQueryDto } from './webhook-endpoints.dto.js';

type EndpointChanges = Partial<Omit<WebhookEndpoint, 'id' | 'appId' | 'app'>>;

type NewEndpointRow = Pick<
  WebhookEndpoint,
  'id' | 'appId' | 'kind' | 'url' | 'events' | 'statuses' | 'secret'
> &
  EndpointChanges;

/**
 * The hour is longer than any transaction that was still adding deliveries when the endpoint was deleted. One of kind
 * `callback` is updated daily while it is in use.
 */
const UNUSED_ENDPOINTS = {
  table: 'webhook_endpoints',
  where: `(deleted_at < now() - interval '1 hour' OR kind = 'callback' AND updated_at < now() - interval '2 days')
    AND NOT EXISTS (SELECT FROM webhook_deliveries WHERE endpoint_id = webhook_endpoints.id)`,
};

/**
 * Reads and writes `webhook_endpoints`, apart from the leases and health that `WebhookQueueRepository` writes
 * while sending. An `apps` parameter limits a query to the endpoints of the apps that the caller manages.
 */
@Injectable()
export class WebhookEndpointsRepository {
  constructor(
    @InjectRepository(WebhookEndpoint) private readonly endpoints: Repository<WebhookEndpoint>,
    private readonly database: DatabaseService,
  ) {}

  /** Finds an endpoint that has not been deleted, and loads its app. */
  async findById(id: string, apps: FindOptionsWhere<App>): Promise<WebhookEndpoint | null> {
    const where = { id, deletedAt: IsNull(), app: apps };
    return (await this.endpoints.find({ where, relations: { app: true } }))[0] ?? null;
  }

  /** Finds the endpoint behind an app's `webhookUrl`. Every app has one, even if it has no URL. */
  findAppWebhook(appId: string): Promise<WebhookEndpoint> {
    return this.endpoints.findOneByOrFail({ appId, kind: 'app' });
  }

  findOwningApp(tx: Tx, appId: string): Promise<App> {
    return tx.findOneByOrFail(App, { id: appId });
  }

  /** Deleted endpoints are included, since their deliveries stay in the log. `onlyId` narrows it to one. */
  async findIds(apps: FindOptionsWhere<App>, onlyId?: string): Promise<string[]> {
    const endpoints = await this.endpoints.find({ select: { id: true }, where: { id: onlyId, app: apps } });
    return endpoints.map(({ id }) => id);
  }

  /** Reads a page of endpoints with their apps. Those without a URL are left out, unless `kind` is `app`. */
  async findPage(
    apps: FindOptionsWhere<App>,
    query: EndpointQueryDto,
  ): Promise<PageDto & { rows: WebhookEndpoint[] }> {
    const where = {
      app: apps,
      kind: query.kind ?? (query.failing ? undefined : Not('callback' as const)),
      url: query.kind === 'app' ? undefined : Not(IsNull()),
      failingSince: hasValue<Date>(query.failing),
      disabledReason: hasValue<never>(query.isActive === undefined ? undefined : !query.isActive),
    };
    const page = await readPage(this.endpoints, where, query);
    const withApps = await this.endpoints.find({
      where: { id: In(page.rows.map(({ id }) => id)) },
      relations: { app: true },
      order: { createdAt: 'DESC', id: 'DESC' },
    });
    return { ...page, rows: withApps };
  }

  /**
   * Counts an app's endpoints and triggers, without its own `webhookUrl`. The lock makes concurrent callers wait
   * for the end of the transaction, so that they cannot pass the limit together.
   */
  async lockAndCountByApp(tx: Tx, appId: string): Promise<number> {
    await this.database.lock(tx, `webhook-endpoints:${appId}`);
    return tx.countBy(WebhookEndpoint, { appId, kind: In(['endpoint', 'trigger']), deletedAt: IsNull() });
  }

  async insert(tx: Tx, endpoint: NewEndpointRow): Promise<void> {
    await tx.insert(WebhookEndpoint, endpoint);
  }

  /** Returns false if the endpoint has been deleted. */
  async update(tx: Tx, id: string, changes: QueryDeepPartialEntity<WebhookEndpoint>): Promise<boolean> {
    const where = { id, deletedAt: IsNull() };
    const { affected } = await tx.update(WebhookEndpoint, where, { ...changes, updatedAt: new Date() });
    return affected !== 0;
  }

  /** Sets a new secret and moves the current one to `previousSecret`. Returns false if the endpoint is deleted. */
  replaceSecret(tx: Tx, id: string, encryptedSecret: string, graceEndsAt: Date | null): Promise<boolean> {
    return this.update(tx, id, { secret: encryptedSecret, previousSecret: () => 'secret', graceEndsAt });
  }

  async updateAppWebhook(tx: Tx, appId: string, changes: EndpointChanges): Promise<void> {
    await tx.update(WebhookEndpoint, { appId, kind: 'app' }, changes);
  }

  /**
   * Returns false if the endpoint was disabled already, in which case it keeps its earlier reason. One of kind `callback`
   * is never disabled, because the next message may name a URL that works.
   */
  async disable(tx: Tx, id: string, reason: DisabledReason): Promise<boolean> {
    const where = { id, disabledReason: IsNull(), kind: Not('callback' as const) };
    const { affected } = await tx.update(WebhookEndpoint, where, { disabledReason: reason });
    return affected !== 0;
  }

  /** Removes the rows of deleted endpoints, and of those for callbacks, that have no deliveries left. */
  purgeUnused(stop: AbortSignal): Promise<void> {
    return deleteInBatches(this.database, UNUSED_ENDPOINTS, stop);
  }
}

/** Turns an optional boolean into a filter: true is "not null", false is "null", and undefined is no filter. */
function hasValue<Value>(wanted: boolean | undefined): FindOperator<Value> | undefined {
  if (wanted === undefined) return undefined;
  return (wanted ? Not(IsNull()) : IsNull()) as FindOperator<Value>;
}
