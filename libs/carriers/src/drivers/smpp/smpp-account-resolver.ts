import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import { Batcher, DatabaseService } from '#platform';
import { CarrierDriverRegistry } from '../../carrier-driver-registry.js';
import { Carrier } from '../../carrier.entity.js';
import type { SmppCarrier, SmppConfig } from './smpp-config.js';

/** An SMSC sends a receipt or a part to any bind of the account, and a tenant may have set one up as several carriers. */
@Injectable()
export class SmppAccountResolver {
  private readonly batcher = new Batcher(async (carriers: SmppCarrier[]) => {
    const rows = await this.database.manager.find(Carrier, {
      where: { type: 'smpp', tenantId: Any([...new Set(carriers.map(({ tenantId }) => tenantId))]) },
      order: { createdAt: 'ASC', id: 'ASC' },
    });
    const stored = rows.map((row) => this.drivers.open<SmppConfig>(row));
    return carriers.map((carrier) =>
      stored.filter((other) => other.id === carrier.id || sharesLogin(carrier, other)),
    );
  });

  constructor(
    private readonly database: DatabaseService,
    private readonly drivers: CarrierDriverRegistry,
  ) {}

  /** The carriers of its own tenant that have its host and login, itself among them, oldest first and as they are now. */
  findCarriersOnAccount(carrier: SmppCarrier): Promise<SmppCarrier[]> {
    return this.batcher.add(carrier);
  }
}

/** The port is left out, since one account often has a port for TLS and one without. */
function sharesLogin(one: SmppCarrier, other: SmppCarrier): boolean {
  return (
    one.tenantId === other.tenantId &&
    one.config.host.toLowerCase() === other.config.host.toLowerCase() &&
    one.config.systemId === other.config.systemId &&
    one.config.password === other.config.password
  );
}
