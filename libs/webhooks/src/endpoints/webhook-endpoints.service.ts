import { Injectable } from '@nestjs/common';
import { assertScopes, type Principal } from '#access';
import {
  ActingAppResolver,
  type App,
  appsManagedBy,
  auditScopeOf,
  isMaskedUrl,
  WebhookUrlPolicy,
  maskUrlPassword,
} from '#apps';
import { AuditService } from '#audit';
import {
  ConflictError,
  DatabaseService,
  givenFields,
  NotFoundError,
  OK,
  type OkDto,
  SECOND,
  type Tx,
  VaultService,
} from '#platform';
import { newSigningSecret } from '../dispatch/signature.js';
import { EndpointFormatPolicy, type FormatChoice } from './endpoint-format-policy.js';
import { assertChangeable, assertDeletable, assertNotCallback } from './endpoint-kinds.js';
import { type UndeliveredCounts, UndeliveredCountsRepository } from './undelivered-counts.repository.js';
import { ENDPOINT_ID, RESET_HEALTH, WebhookEndpoint } from './webhook-endpoint.entity.js';
import {
  type CreatedEndpointDto,
  type CreateEndpointDto,
  DEFAULT_STATUSES,
  type EndpointDto,
  type EndpointListDto,
  type EndpointQueryDto,
  INVALID_URL,
  type RotatedSecretDto,
  type RotateSecretDto,
  type UpdateEndpointDto,
} from './webhook-endpoints.dto.js';
import { WebhookEndpointsRepository } from './webhook-endpoints.repository.js';

export const MAX_ENDPOINTS_PER_APP = 100;
const DEFAULT_GRACE_SECONDS = 86_400;

export const TOO_MANY_ENDPOINTS = `An app has at most ${MAX_ENDPOINTS_PER_APP} webhook endpoints and triggers`;

type NewEndpoint = Pick<WebhookEndpoint, 'kind' | 'events' | 'statuses'> &
  Partial<Pick<WebhookEndpoint, 'description' | 'phoneNumber'> & FormatChoice> & { url: string };

type AuditDetails = Record<string, unknown> & { url?: string };

/**
 * The rules for managing webhook endpoints. A caller can see and change only the endpoints of the apps that
 * it manages, and gets a 404 for any other. Every change commits together with its audit entry.
 *
 * Every kind of endpoint is read here, but an app's own `webhookUrl` is set and removed through the app, and one of
 * kind `callback` cannot be changed at all.
 */
@Injectable()
export class WebhookEndpointsService {
  constructor(
    private readonly endpoints: WebhookEndpointsRepository,
    private readonly database: DatabaseService,
    private readonly actingAppResolver: ActingAppResolver,
    private readonly webhookUrlPolicy: WebhookUrlPolicy,
    private readonly formatPolicy: EndpointFormatPolicy,
    private readonly vault: VaultService,
    private readonly audit: AuditService,
    private readonly undeliveredCounts: UndeliveredCountsRepository,
  ) {}

  /** Finds an endpoint that the caller may manage, with its app loaded. */
  findOrNull(caller: Principal, id: string): Promise<WebhookEndpoint | null> {
    return this.endpoints.findById(id, appsManagedBy(caller));
  }

  async find(caller: Principal, id: string): Promise<WebhookEndpoint> {
    const endpoint = await this.findOrNull(caller, id);
    if (!endpoint) throw new NotFoundError('Webhook endpoint');
    return endpoint;
  }

  async get(caller: Principal, id: string): Promise<EndpointDto> {
    const endpoint = await this.find(caller, id);
    return toEndpointDto(endpoint, await this.undeliveredCounts.countByEndpoint([id]));
  }

  async list(caller: Principal, query: EndpointQueryDto): Promise<EndpointListDto> {
    const { rows, ...page } = await this.endpoints.findPage(appsManagedBy(caller, query), query);
    const counts = await this.undeliveredCounts.countByEndpoint(rows.map(({ id }) => id));
    return { endpoints: rows.map((endpoint) => toEndpointDto(endpoint, counts)), ...page };
  }

  async create(caller: Principal, fields: CreateEndpointDto): Promise<CreatedEndpointDto> {
    const { url, events, statuses = DEFAULT_STATUSES, description, phoneNumber, tenantId } = fields;
    const { format = 'postern', method = null, keyId = null, sendReplies = format === 'twilio' } = fields;
    await this.webhookUrlPolicy.assertSettable(caller, url, 'url', INVALID_URL);
    const appId =
      fields.appId ?? (keyId === null ? undefined : await this.formatPolicy.findAppIdOf(caller, keyId));
    const app = await this.actingAppResolver.resolve(caller, { appId, tenantId });
    const choice = await this.formatPolicy.resolve(caller, app.id, { format, method, keyId, sendReplies });
    const added = await this.addToApp(caller, app, {
      kind: 'endpoint',
      url,
      events,
      statuses,
      description,
      phoneNumber,
      ...choice,
    });
    return { ...(await this.get(caller, added.id)), secret: added.secret };
  }

  /** Stores a new endpoint, and returns its signing secret. Check the URL with `WebhookUrlPolicy` first. */
  async addToApp(caller: Principal, app: App, fields: NewEndpoint): Promise<{ id: string; secret: string }> {
    const id = ENDPOINT_ID.create();
    const secret = newSigningSecret();
    await this.database.transaction(async (tx) => {
      if ((await this.endpoints.lockAndCountByApp(tx, app.id)) >= MAX_ENDPOINTS_PER_APP) {
        throw new ConflictError('too_many_endpoints', TOO_MANY_ENDPOINTS);
      }
      await this.endpoints.insert(tx, { ...fields, id, appId: app.id, secret: this.vault.encrypt(secret) });
      await this.recordAudit(tx, caller, 'create', { id, app }, fields);
    });
    return { id, secret };
  }

  async update(caller: Principal, id: string, fields: UpdateEndpointDto): Promise<EndpointDto> {
    const endpoint = await this.find(caller, id);
    const { isActive, url: givenUrl, ...settings } = givenFields(fields);
    // A client may send back the URL as it read it, with the password masked. That is not a change.
    const url = givenUrl === endpoint.url || isMaskedUrl(givenUrl, endpoint.url) ? undefined : givenUrl;
    assertChangeable(endpoint, { ...settings, url });
    // Inbound events carry message bodies, so subscribing to them needs the scope that reads messages.
    if (settings.events?.includes('sms_inbound') && !endpoint.events.includes('sms_inbound'))
      assertScopes(caller, 'sms:read');
    if (url) await this.webhookUrlPolicy.assertSettable(caller, url, 'url', INVALID_URL);
    const { format, method, keyId, sendReplies } = { ...endpoint, ...settings };
    if (
      url !== undefined ||
      method !== endpoint.method ||
      keyId !== endpoint.keyId ||
      (sendReplies && !endpoint.sendReplies)
    )
      settings.keyId =
        (await this.formatPolicy.resolve(caller, endpoint.appId, { format, method, keyId, sendReplies }))
          .keyId ?? undefined;

    const details = { ...settings, url, isActive };
    const wasActive = endpoint.disabledReason === null;
    const changes = {
      ...settings,
      ...(url && { url, failingSince: null, concurrency: 0 }),
      ...(isActive === true && !wasActive && RESET_HEALTH),
      ...(isActive === false && wasActive && { disabledReason: 'manual' as const }),
    };
    await this.writeAndAudit(caller, endpoint, 'update', details, (tx) =>
      this.endpoints.update(tx, id, changes),
    );
    return this.get(caller, id);
  }

  /** Only marks the row as deleted. `WebhookRetentionTask` removes it once its deliveries have expired. */
  async delete(caller: Principal, id: string): Promise<OkDto> {
    const endpoint = await this.find(caller, id);
    assertDeletable(endpoint);
    const changes = { url: null, deletedAt: new Date() };
    await this.writeAndAudit(caller, endpoint, 'delete', {}, (tx) => this.endpoints.update(tx, id, changes));
    return OK;
  }

  async rotateSecret(caller: Principal, id: string, fields: RotateSecretDto): Promise<RotatedSecretDto> {
    const { graceSeconds = DEFAULT_GRACE_SECONDS } = fields;
    const secret = newSigningSecret();
    const graceEndsAt = graceSeconds > 0 ? new Date(Date.now() + graceSeconds * SECOND) : null;
    const endpoint = await this.find(caller, id);
    assertNotCallback(endpoint);
    await this.writeAndAudit(caller, endpoint, 'rotate', { graceSeconds }, (tx) =>
      this.endpoints.replaceSecret(tx, id, this.vault.encrypt(secret), graceEndsAt),
    );
    return { secret, graceEndsAt };
  }

  /** Commits a change with its audit entry. `write` returns false if the endpoint was deleted meanwhile. */
  private async writeAndAudit(
    caller: Principal,
    endpoint: WebhookEndpoint,
    verb: string,
    details: AuditDetails,
    write: (tx: Tx) => Promise<boolean>,
  ): Promise<void> {
    await this.database.transaction(async (tx) => {
      if (!(await write(tx))) throw new NotFoundError('Webhook endpoint');
      await this.recordAudit(tx, caller, verb, endpoint, details);
    });
  }

  private recordAudit(
    tx: Tx,
    caller: Principal,
    verb: string,
    { id, app }: Pick<WebhookEndpoint, 'id' | 'app'>,
    details: AuditDetails,
  ): Promise<void> {
    return this.audit.record(tx, caller, {
      action: `webhook.${verb}`,
      targetId: id,
      ...auditScopeOf(app),
      // Only the origin is logged, because a URL's password, path or query may hold a secret.
      details: { ...details, url: details.url && new URL(details.url).origin },
    });
  }
}

function toEndpointDto(
  endpoint: WebhookEndpoint,
  counts: ReadonlyMap<string, UndeliveredCounts>,
): EndpointDto {
  const { url, graceEndsAt } = endpoint;
  const undelivered = counts.get(endpoint.id);
  return {
    endpointId: endpoint.id,
    appId: endpoint.appId,
    tenantId: endpoint.app.tenantId,
    kind: endpoint.kind,
    url: url && maskUrlPassword(url),
    format: endpoint.format,
    method: endpoint.method,
    keyId: endpoint.keyId,
    sendReplies: endpoint.sendReplies,
    description: endpoint.description,
    events: endpoint.events,
    statuses: endpoint.statuses,
    phoneNumber: endpoint.phoneNumber,
    isActive: endpoint.disabledReason === null,
    disabledReason: endpoint.disabledReason,
    failingSince: endpoint.failingSince,
    retryingDeliveries: undelivered?.retryingDeliveries ?? 0,
    failedDeliveries: undelivered?.failedDeliveries ?? 0,
    lastSuccessAt: endpoint.lastSuccessAt,
    lastFailureAt: endpoint.lastFailureAt,
    lastError: endpoint.lastError,
    graceEndsAt: graceEndsAt && graceEndsAt > new Date() ? graceEndsAt : null,
    createdAt: endpoint.createdAt,
    updatedAt: endpoint.updatedAt,
  };
}
