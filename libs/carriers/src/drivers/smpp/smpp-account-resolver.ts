import { Injectable } from '@nestjs/common';
import { Batcher } from '#platform';
import { CarrierDriverRegistry } from '../../carrier-driver-registry.js';
import { SmppCarriersRepository } from './smpp-carriers.repository.js';
import type { SmppCarrier, SmppConfig } from './smpp-config.js';
import { hostsOf } from './smpp-hosts.js';

/**
 * Finds the carriers that share one account at an SMSC (a carrier's SMPP server). A tenant may have set up one account
 * as several carriers, and the SMSC sends a delivery receipt or a part of a message to any of the account's binds.
 */
@Injectable()
export class SmppAccountResolver {
  private readonly batcher = new Batcher(async (carriers: SmppCarrier[]) => {
    const rows = await this.smppCarriers.findByTenants([
      ...new Set(carriers.map(({ tenantId }) => tenantId)),
    ]);
    const stored = rows.map((row) => this.drivers.decrypt<SmppConfig>(row));
    return carriers.map((carrier) =>
      stored.filter((other) => other.id === carrier.id || sharesLogin(carrier, other)),
    );
  });

  constructor(
    private readonly smppCarriers: SmppCarriersRepository,
    private readonly drivers: CarrierDriverRegistry,
  ) {}

  /**
   * Returns the carriers of the same tenant that have this one's login and one of its hosts, itself among them, oldest first. They
   * are read afresh, so they may be newer than the copy that a bind holds.
   */
  findCarriersOnAccount(carrier: SmppCarrier): Promise<SmppCarrier[]> {
    return this.batcher.add(carrier);
  }
}

/** The port is left out, since one account often has a port for TLS and one without. */
function sharesLogin(one: SmppCarrier, other: SmppCarrier): boolean {
  return (
    one.tenantId === other.tenantId &&
    one.config.systemId === other.config.systemId &&
    one.config.password === other.config.password &&
    hostNamesOf(one).some((name) => hostNamesOf(other).includes(name))
  );
}

function hostNamesOf({ config }: SmppCarrier): string[] {
  return hostsOf(config).map(({ host }) => host.toLowerCase());
}
