import { Injectable } from '@nestjs/common';
import { type Principal, tenantsInReach } from '#access';
import { DEFAULT_RECENT_DAYS, type RecentDaysQueryDto } from '#tenants';
import { WebhookHealthService } from '#webhooks';
import { BacklogRepository } from './backlog.repository.js';
import { CarrierStatesService } from './carrier-states.service.js';
import type { OverviewDto } from './overview.dto.js';
import { TrafficService } from './traffic.service.js';

const MAX_COUNTED_PER_QUEUE = 10_000;

/**
 * Assembles `GET /v1/overview`. It reads only daily totals and partial indexes, so its cost does not grow
 * with the number of stored messages. A section is left out if the caller lacks the scope for it.
 */
@Injectable()
export class OverviewService {
  constructor(
    private readonly traffic: TrafficService,
    private readonly backlog: BacklogRepository,
    private readonly carrierStates: CarrierStatesService,
    private readonly webhookHealth: WebhookHealthService,
  ) {}

  async read(
    caller: Principal,
    { tenantId, days = DEFAULT_RECENT_DAYS }: RecentDaysQueryDto,
  ): Promise<OverviewDto> {
    const tenantIds = tenantsInReach(caller, tenantId);
    // The queries run one after another on purpose. An open console polls this route, and must leave the
    // database connections to those who send messages.
    return {
      ...(await this.traffic.summarize(tenantIds, days)),
      queue: await this.backlog.count(tenantIds, MAX_COUNTED_PER_QUEUE),
      carriers: caller.scopes.includes('carriers:read')
        ? await this.carrierStates.summarize(caller, tenantId)
        : undefined,
      webhooks: caller.scopes.includes('webhooks:read')
        ? await this.webhookHealth.summarize(caller, tenantId)
        : undefined,
    };
  }
}
