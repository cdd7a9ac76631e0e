import { Injectable } from '@nestjs/common';
import { ArrayContains, Not, Raw } from 'typeorm';
import type { Tx } from '#platform';
import { CarrierDriverRegistry } from '../carrier-driver-registry.js';
import { Carrier } from '../carrier.entity.js';

/**
 * Finds the tenants that own one of our numbers. Anybody can list any number on a carrier, so listing it proves
 * nothing: a second tenant owns it only if its carrier signs in to the same account, with the same secret.
 */
@Injectable()
export class NumberOwnerResolver {
  constructor(private readonly drivers: CarrierDriverRegistry) {}

  /** The carrier's own tenant comes first. There is none if the carrier has been deleted. */
  async of(tx: Tx, carrierId: string, number: string): Promise<string[]> {
    const carrier = await tx.findOneBy(Carrier, { id: carrierId });
    if (!carrier) return [];
    const driver = this.drivers.of(carrier.type);
    if (!driver.accountOf) return [carrier.tenantId];

    const accountOf = (each: Carrier): string | undefined =>
      driver.accountOf?.(this.drivers.open(each).config);
    const elsewhere = { type: carrier.type, tenantId: Not(carrier.tenantId) };
    const others = await tx.findBy(Carrier, [
      { ...elsewhere, numbers: ArrayContains([number]) },
      { ...elsewhere, numbers: Raw((numbers) => `cardinality(${numbers}) = 0`) },
    ]);
    const account = accountOf(carrier);
    const sharing = others.filter((other) => accountOf(other) === account);
    return [...new Set([carrier, ...sharing].map(({ tenantId }) => tenantId))];
  }
}
