import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { appsManagedBy, auditScopeOf, maskUrlPassword } from '#apps';
import { type AuditedChange, AuditService } from '#audit';
import { MessageFactsRepository } from '#messages';
import { ConflictError, DatabaseService, LaneQueueService, NotFoundError, type Tx } from '#platform';
import { endpointLane } from '../dispatch/endpoint-lane.js';
import { WebhookQueueRepository } from '../dispatch/webhook-queue.repository.js';
import { destinationOf } from '../dispatch/webhook-target.js';
import { CLOSED_REASONS, closedReasonOf } from '../endpoints/closed-reason.js';
import { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';
import { WebhookEndpointsRepository } from '../endpoints/webhook-endpoints.repository.js';
import { WebhookEndpointsService } from '../endpoints/webhook-endpoints.service.js';
import { attemptsOf } from './attempts-of.js';
import { payloadOf } from './plain-status-delivery.js';
import type {
  DeliveryAttemptDto,
  DeliveryDetailDto,
  DeliveryDto,
  DeliveryListDto,
  DeliveryQueryDto,
  RecoveredDto,
} from './webhook-deliveries.dto.js';
import { WebhookDeliveriesRepository } from './webhook-deliveries.repository.js';
import { type DeliveryAttempt, WebhookDelivery } from './webhook-delivery.entity.js';

/** The error texts with which a replay or a recovery is refused, for the API reference. */
export const NOT_DELIVERABLE = Object.values(CLOSED_REASONS);

/**
 * The delivery log: lists and reads deliveries, and queues them again on request. It sends nothing itself. A
 * delivery that is queued again is sent by a worker, like any other.
 */
@Injectable()
export class WebhookDeliveriesService {
  constructor(
    private readonly deliveries: WebhookDeliveriesRepository,
    private readonly database: DatabaseService,
    private readonly endpoints: WebhookEndpointsService,
    private readonly endpointsRepository: WebhookEndpointsRepository,
    private readonly queue: WebhookQueueRepository,
    private readonly messages: MessageFactsRepository,
    private readonly laneQueue: LaneQueueService,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Principal, query: DeliveryQueryDto): Promise<DeliveryListDto> {
    const endpointIds = await this.findEndpointIdsToList(caller, query);
    const { rows, ...page } = await this.deliveries.findPage(endpointIds, query);
    return { deliveries: rows.map(toDeliveryDto), ...page };
  }

  async get(caller: Principal, id: string): Promise<DeliveryDetailDto> {
    const delivery = await this.find(caller, id);
    const { endpoint, messageId } = delivery;
    const message =
      messageId === null ? undefined : (await this.messages.findByIds([messageId])).get(messageId);
    const url = destinationOf(endpoint, message);
    return {
      ...toDeliveryDto(delivery),
      url: url && maskUrlPassword(url),
      payload: JSON.parse(payloadOf(delivery, endpoint.app, message)) as object,
      attemptLog: attemptsOf(delivery).map(toAttemptDto),
    };
  }

  /** Sends one delivery again under the same id, even if it has succeeded. */
  async replay(caller: Principal, id: string): Promise<DeliveryDto> {
    const { endpoint } = await this.find(caller, id);
    const auditEntry = { action: 'webhook.replay', targetId: id } as const;
    await this.requeueAndWake(caller, endpoint, auditEntry, (tx) =>
      this.deliveries.requeueOne(tx, endpoint.id, id),
    );
    return toDeliveryDto(await this.find(caller, id));
  }

  /** Sends again everything that an endpoint has missed since a time, as after an outage of the receiver. */
  async recover(caller: Principal, endpointId: string, since: Date): Promise<RecoveredDto> {
    const endpoint = await this.endpoints.find(caller, endpointId);
    const auditEntry = { action: 'webhook.recover', targetId: endpointId, details: { since } } as const;
    const recovered = await this.requeueAndWake(caller, endpoint, auditEntry, (tx) =>
      this.deliveries.requeueSince(tx, endpoint.id, since),
    );
    return { recovered };
  }

  private async find(caller: Principal, id: string): Promise<WebhookDelivery> {
    const delivery = await this.deliveries.findById(id, appsManagedBy(caller));
    if (!delivery) throw new NotFoundError('Webhook delivery');
    return delivery;
  }

  /** Returns undefined for "all endpoints", which only an admin who names no tenant, app or endpoint gets. */
  private async findEndpointIdsToList(
    caller: Principal,
    query: DeliveryQueryDto,
  ): Promise<string[] | undefined> {
    const { tenantId, appId, endpointId } = query;
    if (caller.isAdmin && !tenantId && !appId) return endpointId === undefined ? undefined : [endpointId];
    return this.endpointsRepository.findIds(appsManagedBy(caller, query), endpointId);
  }

  /** Commits `requeue` with its audit entry, and has a worker send the deliveries. Returns their number. */
  private async requeueAndWake(
    caller: Principal,
    endpoint: WebhookEndpoint,
    auditEntry: Omit<AuditedChange, 'tenantId'>,
    requeue: (tx: Tx) => Promise<number>,
  ): Promise<number> {
    const { app } = endpoint;
    const closedReason = closedReasonOf(await this.queue.readEndpoint(endpoint.id));
    if (closedReason) throw new ConflictError('endpoint_closed', closedReason);
    return this.database.transaction(async (tx) => {
      const count = await requeue(tx);
      await this.audit.record(tx, caller, { ...auditEntry, ...auditScopeOf(app) });
      this.database.afterCommit(tx, () => this.laneQueue.wake(endpointLane(endpoint.id, app.tenantId)));
      return count;
    });
  }
}

function toDeliveryDto(delivery: WebhookDelivery): DeliveryDto {
  const last = attemptsOf(delivery).at(-1);
  return {
    deliveryId: delivery.id,
    endpointId: delivery.endpointId,
    messageId: delivery.messageId,
    event: delivery.event,
    status: delivery.status,
    attempts: delivery.attempts,
    responseStatus: last?.status ?? null,
    error: delivery.error,
    lastAttemptAt: last ? new Date(last.at) : null,
    nextAttemptAt: delivery.dueAt,
    createdAt: delivery.createdAt,
  };
}

function toAttemptDto({
  at,
  ms,
  status,
  reply = '',
  error,
  replyError,
}: DeliveryAttempt): DeliveryAttemptDto {
  return {
    at: new Date(at),
    durationMs: ms,
    responseStatus: status ?? null,
    responseBody: reply,
    error: error ?? null,
    replyError,
  };
}
