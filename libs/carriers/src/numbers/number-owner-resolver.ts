import { Injectable } from '@nestjs/common';
import type { Tx } from '#platform';
import { CarrierDriverRegistry } from '../carrier-driver-registry.js';
import type { Carrier } from '../carrier.entity.js';
import { CarriersRepository } from '../carriers.repository.js';

/**
 * Finds the tenants that own one of our numbers, so that an opt-out holds for all who share that sender. Anybody can
 * list any number on a carrier, so listing it proves nothing: a second tenant owns it only if its carrier signs in to
 * the same account, with the same secret.
 */
@Injectable()
export class NumberOwnerResolver {
  constructor(
    private readonly carriers: CarriersRepository,
    private readonly drivers: CarrierDriverRegistry,
  ) {}

  /** Returns the owners' ids, with the carrier's own tenant first. The list is empty if the carrier is deleted. */
  async findOwnerIds(tx: Tx, carrierId: string, number: string): Promise<string[]> {
    const carrier = await this.carriers.findById(tx, carrierId);
    if (!carrier) return [];
    const driver = this.drivers.driverOf(carrier.type);
    if (!driver.accountOf) return [carrier.tenantId];

    const keysOf = (each: Carrier): string[] =>
      [driver.accountOf?.(this.drivers.decrypt(each).config) ?? []].flat();
    const others = await this.carriers.findOthersWithNumber(tx, carrier, number);
    const keys = keysOf(carrier);
    const sharing = others.filter((other) => keysOf(other).some((key) => keys.includes(key)));
    return [...new Set([carrier, ...sharing].map(({ tenantId }) => tenantId))];
  }

  /**
   * Returns the owners for a STOP or a START that a sub-tenant made up on a shared sandbox. There are none if real
   * messages can leave from the number, since a sub-tenant must neither stop nor restart those of its neighbours.
   */
  async findOwnerIdsForSimulation(tx: Tx, sandboxId: string, number: string): Promise<string[]> {
    const sandbox = await this.carriers.findById(tx, sandboxId);
    if (!sandbox || (await this.carriers.isRealSenderInTree(tx, sandbox.tenantId, number))) return [];
    return [sandbox.tenantId];
  }
}
