import { Injectable } from '@nestjs/common';
import { inReach, type Principal } from '#access';
import { Carrier, healthOf } from '#carriers';
import { DatabaseService } from '#platform';
import type { CarrierSummaryDto } from './overview.dto.js';

const MAX_LISTED_CARRIERS = 20;
const URGENCY_BY_HEALTH = { resting: 2, probing: 2, healthy: 1, disabled: 0 };

@Injectable()
export class CarrierStatesService {
  constructor(private readonly database: DatabaseService) {}

  /** Every carrier in reach, the failing ones first. */
  async list(caller: Principal, named?: string): Promise<CarrierSummaryDto['worst']> {
    const carriers = await this.database.manager.find(Carrier, {
      where: { tenantId: inReach(caller, named) },
      order: { createdAt: 'ASC', id: 'ASC' },
    });
    return carriers
      .map((carrier) => {
        const { id: carrierId, tenantId, name, type, lastError, lastErrorAt } = carrier;
        return { carrierId, tenantId, name, type, health: healthOf(carrier), lastError, lastErrorAt };
      })
      .sort((a, b) => URGENCY_BY_HEALTH[b.health] - URGENCY_BY_HEALTH[a.health]);
  }

  async summarize(caller: Principal, named?: string): Promise<CarrierSummaryDto> {
    const carriers = await this.list(caller, named);
    return {
      total: carriers.length,
      failingCount: carriers.filter(({ health }) => URGENCY_BY_HEALTH[health] > URGENCY_BY_HEALTH.healthy)
        .length,
      worst: carriers.slice(0, MAX_LISTED_CARRIERS),
    };
  }
}
