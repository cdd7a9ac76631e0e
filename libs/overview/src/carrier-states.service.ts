import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { healthOf, RoutingService } from '#carriers';
import type { CarrierSummaryDto } from './overview.dto.js';
import { OverviewRepository } from './overview.repository.js';

const MAX_LISTED_CARRIERS = 20;
/**
 * Higher comes first. `resting` and `probing` are the open and half-open states of a carrier's circuit
 * breaker.
 */
const URGENCY_BY_HEALTH = { resting: 2, probing: 2, healthy: 1, disabled: 0 };

/** Reports the health of carriers, for the overview and the metrics. */
@Injectable()
export class CarrierStatesService {
  constructor(
    private readonly repository: OverviewRepository,
    private readonly routing: RoutingService,
  ) {}

  /** Lists every carrier that the caller may see, with the failing ones first. */
  async list(caller: Principal, onlyTenantId?: string): Promise<CarrierSummaryDto['worst']> {
    const carriers = await this.repository.findCarriersInReach(caller, onlyTenantId);
    return carriers
      .map((carrier) => {
        const { id: carrierId, tenantId, name, type, lastError, lastErrorAt } = carrier;
        return { carrierId, tenantId, name, type, health: healthOf(carrier), lastError, lastErrorAt };
      })
      .sort((a, b) => URGENCY_BY_HEALTH[b.health] - URGENCY_BY_HEALTH[a.health]);
  }

  async summarize(caller: Principal, onlyTenantId?: string): Promise<CarrierSummaryDto> {
    const carriers = await this.list(caller, onlyTenantId);
    return {
      total: carriers.length,
      failingCount: carriers.filter(({ health }) => URGENCY_BY_HEALTH[health] > URGENCY_BY_HEALTH.healthy)
        .length,
      worst: carriers.slice(0, MAX_LISTED_CARRIERS),
      hasCarrierAbove: await this.hasCarrierAbove(onlyTenantId ?? caller.tenantId),
    };
  }

  private async hasCarrierAbove(tenantId: string | null): Promise<boolean> {
    return tenantId !== null && (await this.routing.loadRouteTable(tenantId)).hasCarrierAbove(tenantId);
  }
}
