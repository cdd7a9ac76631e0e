import { Injectable } from '@nestjs/common';
import { type Principal, tenantsInReach } from '#access';
import { WebhookHealthRepository } from '#webhooks';
import { Backlog } from './backlog.js';
import { CarrierStates } from './carrier-states.js';
import type { OverviewDto, OverviewQueryDto } from './overview.dto.js';
import { Traffic } from './traffic.js';

const DEFAULT_DAYS = 7;
const MAX_COUNTED_PER_QUEUE = 10_000;

/** Reads rollups and partial indexes, so that its cost does not grow with the messages stored. */
@Injectable()
export class Overview {
  constructor(
    private readonly traffic: Traffic,
    private readonly backlog: Backlog,
    private readonly carriers: CarrierStates,
    private readonly webhooks: WebhookHealthRepository,
  ) {}

  async read(caller: Principal, { tenantId, days = DEFAULT_DAYS }: OverviewQueryDto): Promise<OverviewDto> {
    const tenantIds = tenantsInReach(caller, tenantId);
    // One after another: an open console polls this, and must leave the pool to those who send.
    return {
      ...(await this.traffic.read(tenantIds, days)),
      queue: await this.backlog.read(tenantIds, MAX_COUNTED_PER_QUEUE),
      carriers: caller.scopes.includes('carriers:read')
        ? await this.carriers.summary(caller, tenantId)
        : undefined,
      webhooks: caller.scopes.includes('webhooks:read')
        ? await this.webhooks.summary(caller, tenantId)
        : undefined,
    };
  }
}
