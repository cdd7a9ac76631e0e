import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Any, type FindOperator, Repository } from 'typeorm';
import type { Principal } from '#access';
import { appsManagedBy, auditedUnder } from '#apps';
import { AuditService, type Change } from '#audit';
import { ConflictError, DatabaseService, during, LaneQueueService, NotFoundError, readPage } from '#platform';
import { closedReasonOf, CLOSED_REASONS, endpointLane } from '../dispatch/endpoint-lane.js';
import { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';
import { WebhookEndpointsService } from '../endpoints/webhook-endpoints.service.js';
import type {
  DeliveryAttemptDto,
  DeliveryDetailDto,
  DeliveryDto,
  DeliveryListDto,
  DeliveryQueryDto,
  RecoveredDto,
} from './webhook-deliveries.dto.js';
import { type DeliveryAttempt, WebhookDelivery } from './webhook-delivery.entity.js';

export const NOT_DELIVERABLE = Object.values(CLOSED_REASONS);

/** It leaves alone what is due already, which may be in a worker's hands. */
const requeue = (condition: string): string => `
  WITH requeued AS (
    UPDATE webhook_deliveries SET status = 'pending', due_at = date_trunc('milliseconds', now()), failures = 0
    WHERE endpoint_id = $1 AND ${condition} RETURNING 1)
  SELECT count(*) FROM requeued`;

const REPLAY = requeue('id = $2 AND (due_at IS NULL OR due_at > now())');
const RECOVER = requeue(`updated_at >= $2 AND (status = 'failed' OR due_at > now()) AND event <> 'test'`);

@Injectable()
export class WebhookDeliveriesService {
  constructor(
    @InjectRepository(WebhookDelivery) private readonly deliveries: Repository<WebhookDelivery>,
    private readonly database: DatabaseService,
    private readonly endpoints: WebhookEndpointsService,
    private readonly laneQueue: LaneQueueService,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Principal, query: DeliveryQueryDto): Promise<DeliveryListDto> {
    const { messageId, status, event } = query;
    const endpointId = await this.endpointFilter(caller, query);
    const where = { endpointId, messageId, status, event, createdAt: during(query.startDate, query.endDate) };
    const { rows, ...page } = await readPage(this.deliveries, where, query);
    return { deliveries: rows.map(toDeliveryDto), ...page };
  }

  async get(caller: Principal, id: string): Promise<DeliveryDetailDto> {
    const delivery = await this.find(caller, id);
    const payload = JSON.parse(delivery.payload) as object;
    return { ...toDeliveryDto(delivery), payload, attemptLog: delivery.log.map(toAttemptDto) };
  }

  async replay(caller: Principal, id: string): Promise<DeliveryDto> {
    const { endpoint } = await this.find(caller, id);
    await this.requeue(caller, endpoint, [REPLAY, id], { action: 'webhook.replay', targetId: id });
    return toDeliveryDto(await this.find(caller, id));
  }

  async recover(caller: Principal, endpointId: string, since: Date): Promise<RecoveredDto> {
    const endpoint = await this.endpoints.find(caller, endpointId);
    const change = { action: 'webhook.recover', targetId: endpointId, details: { since } } as const;
    return { recovered: await this.requeue(caller, endpoint, [RECOVER, since], change) };
  }

  private async find(caller: Principal, id: string): Promise<WebhookDelivery> {
    const [delivery] = await this.deliveries.find({
      where: { id, endpoint: { app: appsManagedBy(caller) } },
      relations: { endpoint: { app: true } },
    });
    if (!delivery) throw new NotFoundError('Webhook delivery');
    return delivery;
  }

  /** Ids rather than a join, so that the planner can tell a busy endpoint from a quiet one. */
  private async endpointFilter(
    caller: Principal,
    query: DeliveryQueryDto,
  ): Promise<FindOperator<string> | string | undefined> {
    if (caller.isAdmin && !query.tenantId && !query.appId) return query.endpointId;
    const endpoints = await this.database.manager.find(WebhookEndpoint, {
      select: { id: true },
      where: { id: query.endpointId, app: appsManagedBy(caller, query) },
    });
    const ids = endpoints.map(({ id }) => id);
    return ids.length === 1 ? ids[0] : Any(ids);
  }

  private requeue(
    caller: Principal,
    endpoint: WebhookEndpoint,
    [statement, value]: [string, unknown],
    change: Omit<Change, 'tenantId'>,
  ): Promise<number> {
    const { app } = endpoint;
    const closure = closedReasonOf({ ...endpoint, appIsActive: app.isActive });
    if (closure) throw new ConflictError('endpoint_closed', closure);
    return this.database.transaction(async (tx) => {
      const [row] = await this.database.query<{ count: number }>(statement, [endpoint.id, value], tx);
      await this.audit.record(tx, caller, { ...change, ...auditedUnder(app) });
      this.database.afterCommit(tx, () => this.laneQueue.wake(endpointLane(endpoint.id, app.tenantId)));
      return row?.count ?? 0;
    });
  }
}

function toDeliveryDto(delivery: WebhookDelivery): DeliveryDto {
  const last = delivery.log.at(-1);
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

function toAttemptDto({ at, ms, status, reply = '', error }: DeliveryAttempt): DeliveryAttemptDto {
  return {
    at: new Date(at),
    durationMs: ms,
    responseStatus: status ?? null,
    responseBody: reply,
    error: error ?? null,
  };
}
