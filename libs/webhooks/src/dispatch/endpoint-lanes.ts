import { Injectable } from '@nestjs/common';
import { Extends, type Lane, LANE_HANDLERS, type LaneHandler, LaneTurn } from '#platform';
import { Courier } from './courier.js';
import { EndpointWork } from './endpoint-work.js';
import { LaneLeases } from './lane-leases.js';
import { Results } from './results.js';

@Injectable()
@Extends(LANE_HANDLERS)
export class EndpointLanes implements LaneHandler {
  readonly kind = 'webhook';

  constructor(
    private readonly leases: LaneLeases,
    private readonly courier: Courier,
    private readonly results: Results,
  ) {}

  overdue(): Promise<Lane[]> {
    return this.leases.overdue();
  }

  async takeTurn({ id }: Lane, stop: AbortSignal): Promise<boolean> {
    const lease = await this.leases.acquire(id);
    if (!lease) return false;
    const work = new EndpointWork(lease, this.leases, this.courier, this.results);
    try {
      const more = await new LaneTurn(work, stop).take();
      return work.closure ? await this.leases.drop(lease, work.closure) : more;
    } finally {
      await this.leases.release({ ...lease, concurrency: work.concurrency.limit });
    }
  }
}
