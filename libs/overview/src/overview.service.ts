import { Injectable } from '@nestjs/common';
import { type Principal, tenantsInReach } from '#access';
import { WebhookHealthService } from '#webhooks';
import { BacklogRepository } from './backlog.repository.js';
import { CarrierStatesService } from './carrier-states.service.js';
import type { OverviewDto, OverviewQueryDto } from './overview.dto.js';
import { TrafficService } from './traffic.service.js';

const DEFAULT_DAYS = 7;
const MAX_COUNTED_PER_QUEUE = 10_000;

/** Reads rollups and partial indexes, so that its cost does not grow with the messages stored. */
@Injectable()
export class OverviewService {
  constructor(
    private readonly traffic: TrafficService,
    private readonly backlog: BacklogRepository,
    private readonly carrierStates: CarrierStatesService,
    private readonly webhookHealth: WebhookHealthService,
  ) {}

  async read(caller: Principal, { tenantId, days = DEFAULT_DAYS }: OverviewQueryDto): Promise<OverviewDto> {
    const tenantIds = tenantsInReach(caller, tenantId);
    // One after another: an open console polls this, and must leave the pool to those who send.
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
