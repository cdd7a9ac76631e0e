import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import type { Principal } from '#access';
import { appsManagedBy, withoutPassword } from '#apps';
import { DatabaseService } from '#platform';
import { WebhookDelivery } from '../deliveries/webhook-delivery.entity.js';
import { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';

const LISTED = 20;

interface FailingEndpoint {
  readonly endpointId: string;
  readonly appId: string;
  readonly tenantId: string;
  readonly url: string;
  readonly isActive: boolean;
  readonly failingSince: Date;
  readonly lastError: string;
}

export interface WebhookSummary {
  /** Deliveries that are being attempted, or should be. Those that wait for a retry are not due. */
  readonly due: number;
  /** How long the oldest has been due; 0 if none is. */
  readonly oldestDueSeconds: number;
  readonly failingCount: number;
  /** The 20 that have failed for longest. */
  readonly failing: FailingEndpoint[];
}

/** The state of webhooks at a glance, for the overview and for metrics. */
@Injectable()
export class WebhookHealthRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Covers the endpoints in the caller's reach, which for `SYSTEM` is all of them. */
  async summary(caller: Principal, tenantId?: string): Promise<WebhookSummary> {
    const app = appsManagedBy(caller, { tenantId });
    const backlog = await this.database.manager
      .createQueryBuilder(WebhookDelivery, 'delivery')
      .setFindOptions({ where: { endpoint: { app } } })
      .select('count(*)', 'due')
      .addSelect('coalesce(extract(epoch FROM now() - min(delivery.dueAt)), 0)::float', 'seconds')
      .andWhere('delivery.dueAt <= now()')
      .getRawOne<{ due: number; seconds: number }>();
    const [failing, failingCount] = await this.database.manager.findAndCount(WebhookEndpoint, {
      where: { app: { ...app, isActive: true }, failingSince: Not(IsNull()), url: Not(IsNull()) },
      relations: { app: true },
      order: { failingSince: 'ASC' },
      take: LISTED,
    });
    return {
      due: backlog?.due ?? 0,
      oldestDueSeconds: backlog?.seconds ?? 0,
      failingCount,
      failing: failing.flatMap(present),
    };
  }
}

function present(endpoint: WebhookEndpoint): FailingEndpoint[] {
  const { id: endpointId, app, url, disabledReason, failingSince, lastError } = endpoint;
  if (!url || !failingSince || !lastError) return [];
  const owner = { appId: app.id, tenantId: app.tenantId };
  return [
    { endpointId, ...owner, url: withoutPassword(url), isActive: !disabledReason, failingSince, lastError },
  ];
}
