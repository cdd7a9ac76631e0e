import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';
import { Carrier } from '../../../carrier.entity.js';

/** Reads and writes the carriers of type `ringcentral` for the connect flow. */
@Injectable()
export class RingCentralCarriersRepository {
  constructor(private readonly database: DatabaseService) {}

  findByTenant(tenantId: string, tx = this.database.manager): Promise<Carrier[]> {
    return tx.find(Carrier, { where: { tenantId, type: 'ringcentral' }, order: { createdAt: 'ASC' } });
  }

  /** Locks a tenant's carriers. The named lock comes first, since a tenant that has none yet has no row to lock. */
  async lockByTenant(tx: Tx, tenantId: string): Promise<void> {
    await this.database.lock(tx, `ringcentral-connect:${tenantId}`);
    await tx.find(Carrier, { where: { tenantId, type: 'ringcentral' }, lock: { mode: 'for_no_key_update' } });
  }

  async resetCircuitBreaker(tx: Tx, id: string): Promise<void> {
    await tx.update(Carrier, { id }, { failures: 0, restingUntil: null });
  }
}
