import { Injectable } from '@nestjs/common';
import { type FindOptionsWhere, IsNull, MoreThan, Not } from 'typeorm';
import { App } from '#apps';
import { DatabaseService, HOUR } from '#platform';
import { WebhookDelivery } from '../deliveries/webhook-delivery.entity.js';
import { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';

/** The queries behind `WebhookHealthService`. `apps` limits each to the endpoints of those apps. */
@Injectable()
export class WebhookHealthRepository {
  constructor(private readonly database: DatabaseService) {}

  async countDue(apps: FindOptionsWhere<App>): Promise<{ due: number; oldestDueSeconds: number }> {
    const backlog = await this.database.manager
      .createQueryBuilder(WebhookDelivery, 'delivery')
      .setFindOptions({ where: { endpoint: { app: apps } } })
      .select('count(*)', 'due')
      .addSelect('coalesce(extract(epoch FROM now() - min(delivery.dueAt)), 0)::float', 'seconds')
      .andWhere('delivery.dueAt <= now()')
      .getRawOne<{ due: number; seconds: number }>();
    return { due: backlog?.due ?? 0, oldestDueSeconds: backlog?.seconds ?? 0 };
  }

  /**
   * Returns the endpoints that have been failing longest, and how many are failing in all. Nobody can remove one of kind
   * `callback`, so it counts only for an hour after its last failure.
   */
  findAndCountFailing(apps: FindOptionsWhere<App>, limit: number): Promise<[WebhookEndpoint[], number]> {
    const failing = { app: { ...apps, isActive: true }, failingSince: Not(IsNull()), url: Not(IsNull()) };
    return this.database.manager.findAndCount(WebhookEndpoint, {
      where: [
        { ...failing, kind: Not('callback' as const) },
        { ...failing, lastFailureAt: MoreThan(new Date(Date.now() - HOUR)) },
      ],
      relations: { app: true },
      order: { failingSince: 'ASC' },
      take: limit,
    });
  }
}
