import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import { DatabaseService } from '#platform';
import { Carrier } from '../../carrier.entity.js';

/** Reads the carriers of type `smpp`. Their configs come back still encrypted. */
@Injectable()
export class SmppCarriersRepository {
  constructor(private readonly database: DatabaseService) {}

  findActive(): Promise<Pick<Carrier, 'id' | 'sealedConfig' | 'failures'>[]> {
    return this.database.manager.find(Carrier, {
      select: { id: true, sealedConfig: true, failures: true },
      where: { type: 'smpp', isActive: true },
    });
  }

  /** Finds these tenants' carriers, oldest first. */
  findByTenants(tenantIds: readonly string[]): Promise<Carrier[]> {
    return this.database.manager.find(Carrier, {
      where: { type: 'smpp', tenantId: Any(tenantIds) },
      order: { createdAt: 'ASC', id: 'ASC' },
    });
  }
}
