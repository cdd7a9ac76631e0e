import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Any, type FindOptionsWhere, Repository } from 'typeorm';
import { App } from '#apps';
import { DatabaseService, during, PageDto, readPage, type Tx } from '#platform';
import { ATTEMPT_COLUMNS, type StoredAttempts } from './attempts-of.js';
import { whereMessageIs } from './plain-status-delivery.js';
import { DeliveryQueryDto } from './webhook-deliveries.dto.js';
import { LoggedDelivery, WebhookDelivery } from './webhook-delivery.entity.js';

/**
 * Builds a statement that makes an endpoint's deliveries due now and restarts their retry schedule. The condition
 * must leave out those that are due already, because a worker may be sending them.
 */
const requeueWhere = (condition: string): string => `
  WITH requeued AS (
    UPDATE webhook_log SET status = 'pending', due_at = date_trunc('milliseconds', now()), failures = 0
    WHERE endpoint_id = $1 AND ${condition} RETURNING 1)
  SELECT count(*) FROM requeued`;

const REQUEUE_ONE = requeueWhere('id = $2 AND (due_at IS NULL OR due_at > now())');
const REQUEUE_SINCE = requeueWhere(
  `updated_at >= $2 AND (status = 'failed' OR due_at > now()) AND event <> 'test'`,
);

/**
 * Reads deliveries, and queues them again. `WebhookQueueRepository` writes them as they are
 * sent. An `apps` parameter limits a query to the deliveries of the apps that the caller manages.
 */
@Injectable()
export class WebhookDeliveriesRepository {
  constructor(
    @InjectRepository(WebhookDelivery) private readonly deliveries: Repository<WebhookDelivery>,
    private readonly database: DatabaseService,
  ) {}

  /** Finds a delivery, and loads its endpoint and that endpoint's app. */
  async findById(id: string, apps: FindOptionsWhere<App>): Promise<WebhookDelivery | undefined> {
    const options = { where: { id, endpoint: { app: apps } }, relations: { endpoint: { app: true } } };
    // The log has an index on ids, and the outbox, which the view adds, has none.
    const [logged] = await this.database.manager.find(LoggedDelivery, options);
    return logged ?? (await this.deliveries.find(options))[0];
  }

  /**
   * Reads a page of the deliveries to these endpoints, or to all if `endpointIds` is undefined. It takes ids
   * rather than joining the endpoints, so that PostgreSQL's planner can tell a busy endpoint from a quiet one.
   */
  findPage(
    endpointIds: string[] | undefined,
    query: DeliveryQueryDto,
  ): Promise<PageDto & { rows: WebhookDelivery[] }> {
    const { messageId, status, event, startDate, endDate } = query;
    const endpointId = endpointIds && (endpointIds.length === 1 ? endpointIds[0] : Any(endpointIds));
    const where = { endpointId, status, event, createdAt: during(startDate, endDate) };
    const conditions =
      messageId === undefined ? where : whereMessageIs(messageId).map((each) => ({ ...where, ...each }));
    return readPage(this.deliveries, conditions, query);
  }

  findAttemptLogs(
    messageId: string,
    apps: FindOptionsWhere<App>,
  ): Promise<(Pick<WebhookDelivery, 'id' | 'event'> & StoredAttempts)[]> {
    return this.database.manager.find(LoggedDelivery, {
      select: { id: true, event: true, ...ATTEMPT_COLUMNS },
      where: whereMessageIs(messageId).map((each) => ({ ...each, endpoint: { app: apps } })),
    });
  }

  async insert(delivery: Partial<Omit<WebhookDelivery, 'endpoint'>>): Promise<void> {
    await this.database.manager.insert(LoggedDelivery, delivery);
  }

  /** Makes one delivery due now, whatever its status. Returns 1, or 0 if it was due already. */
  async requeueOne(tx: Tx, endpointId: string, id: string): Promise<number> {
    const [row] = await this.database.query<{ count: number }>(REQUEUE_ONE, [endpointId, id], tx);
    return row?.count ?? 0;
  }

  /**
   * Makes due now the deliveries that have failed, or have begun to wait for a retry, since a time. Test events
   * are left out. Returns how many there were.
   */
  async requeueSince(tx: Tx, endpointId: string, since: Date): Promise<number> {
    const [row] = await this.database.query<{ count: number }>(REQUEUE_SINCE, [endpointId, since], tx);
    return row?.count ?? 0;
  }
}
