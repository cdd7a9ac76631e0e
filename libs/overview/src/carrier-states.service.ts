import { Injectable } from '@nestjs/common';
import { inReach, type Principal } from '#access';
import { Carrier, healthOf } from '#carriers';
import { DatabaseService } from '#platform';
import type { CarrierSummaryDto } from './overview.dto.js';

const LISTED = 20;
const URGENCY = { resting: 2, probing: 2, healthy: 1, disabled: 0 };

@Injectable()
export class CarrierStatesService {
  constructor(private readonly database: DatabaseService) {}

  /** Every carrier in reach, the failing ones first. */
  async all(caller: Principal, named?: string): Promise<CarrierSummaryDto['worst']> {
    const carriers = await this.database.manager.find(Carrier, {
      where: { tenantId: inReach(caller, named) },
      order: { createdAt: 'ASC', id: 'ASC' },
    });
    return carriers
      .map((carrier) => {
        const { id: carrierId, tenantId, name, type, lastError, lastErrorAt } = carrier;
        return { carrierId, tenantId, name, type, health: healthOf(carrier), lastError, lastErrorAt };
      })
      .sort((a, b) => URGENCY[b.health] - URGENCY[a.health]);
  }

  async summary(caller: Principal, named?: string): Promise<CarrierSummaryDto> {
    const carriers = await this.all(caller, named);
    return {
      total: carriers.length,
      failingCount: carriers.filter(({ health }) => URGENCY[health] > URGENCY.healthy).length,
      worst: carriers.slice(0, LISTED),
    };
  }
}
