import { Injectable } from '@nestjs/common';
import { Batcher } from '#platform';
import type { CarrierCapabilities } from '../carrier-definition.js';
import { CarrierDriverRegistry } from '../carrier-driver-registry.js';
import type { InboundMessage } from '../carrier-events.js';
import { ReceiverResolver } from './receiver-resolver.js';
import { type Route, RouteTable } from './route-table.js';
import { RoutingRepository } from './routing.repository.js';

/**
 * Says which carriers a tenant may send through, and which tenant an inbound message belongs to. The rules that choose
 * among a tenant's carriers are in `RouteTable`. Nothing is cached, so a change to a carrier or a loan holds at once.
 */
@Injectable()
export class RoutingService {
  private readonly batcher = new Batcher(
    async (tenantIds: string[]) => tenantIds.map(await this.loadRouteTables(tenantIds)),
    { sharesResults: true },
  );

  private readonly capabilitiesOf = (type: Route['type']): CarrierCapabilities =>
    this.drivers.definitionOf(type).capabilities;

  constructor(
    private readonly repository: RoutingRepository,
    private readonly receivers: ReceiverResolver,
    private readonly drivers: CarrierDriverRegistry,
  ) {}

  /** Loads one tenant's route table. Calls that come together share one query. */
  loadRouteTable(tenantId: string): Promise<RouteTable> {
    return this.batcher.add(tenantId);
  }

  /** Loads many tenants' route tables in one query, for code that batches its own work, and returns a look-up. */
  async loadRouteTables(tenantIds: readonly string[]): Promise<(tenantId: string) => RouteTable> {
    const routes = new Map(tenantIds.map((id): [string, Route[]] => [id, []]));
    const rows = await this.repository.findRoutes([...routes.keys()]);
    for (const row of rows) routes.get(row.holder)?.push(row);
    const tables = new Map(
      [...routes].map(([id, usable]) => [id, new RouteTable(usable, this.capabilitiesOf)]),
    );
    return (tenantId) => tables.get(tenantId) ?? new RouteTable([], this.capabilitiesOf);
  }

  /** Whether some other carrier might take the messages that wait for this one. It ignores senders and prefixes. */
  hasAlternative(carrierId: string): Promise<boolean> {
    return this.repository.hasAlternative(carrierId);
  }

  /** Returns the id of the tenant that each inbound message belongs to. `ReceiverResolver` has the rules. */
  findReceiverIds(carrierId: string, messages: readonly InboundMessage[]): Promise<string[]> {
    return this.receivers.findReceiverIds(carrierId, messages);
  }
}
