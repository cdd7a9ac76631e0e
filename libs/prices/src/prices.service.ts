import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { AuditService } from '#audit';
import { prefixesOf } from '#phone';
import { DatabaseService, InvalidInputError, Settings } from '#platform';
import { TenantsService, TenantStatusReader } from '#tenants';
import { assertPrepaid } from './prepaid.js';
import { PriceList } from './price-list.js';
import type { PriceDto, PriceListDto, SetPricesDto } from './prices.dto.js';
import { PricesRepository } from './prices.repository.js';

/**
 * Reads and replaces price lists. A payer is a prepaid tenant whose balance pays for its own messages and for those
 * of the tenants below it that are not prepaid themselves. Each payer has one price list, which applies to all of
 * those messages.
 */
@Injectable()
export class PricesService {
  constructor(
    private readonly repository: PricesRepository,
    private readonly database: DatabaseService,
    private readonly settings: Settings,
    private readonly audit: AuditService,
    private readonly tenants: TenantsService,
    private readonly tenantStatus: TenantStatusReader,
  ) {}

  /** Loads a payer's price list. Given `destinations`, it reads only the prices that could apply to them. */
  async loadPriceList(payerId: string, destinations?: readonly string[]): Promise<PriceList> {
    const prefixes = destinations && [...new Set(destinations.flatMap(prefixesOf))];
    return new PriceList(await this.repository.findByPayer(payerId, prefixes));
  }

  /** Lists the prices at which a tenant's messages are charged, whether it or a tenant above it pays. */
  async list(caller: Principal, tenantId?: string): Promise<PriceListDto> {
    const { payerId } = await this.tenantStatus.read((await this.tenants.findInReach(caller, tenantId)).id);
    const prices = payerId === null ? [] : await this.repository.findByPayer(payerId);
    return {
      prices: prices.map((price) => ({ ...price, perMms: price.perMms ?? undefined })),
      currency: this.settings.currency,
    };
  }

  async replace(caller: Principal, payerId: string, { prices }: SetPricesDto): Promise<PriceListDto> {
    assertDistinctPrefixes(prices);
    await this.database.transaction(async (tx) => {
      assertPrepaid(await this.tenants.findInReach(caller, payerId, tx));
      await this.repository.replace(tx, payerId, prices);
      const change = { targetId: payerId, tenantId: payerId, details: { prices } };
      await this.audit.record(tx, caller, { action: 'prices.update', ...change });
    });
    return this.list(caller, payerId);
  }
}

function assertDistinctPrefixes(prices: readonly PriceDto[]): void {
  const seen = new Set<string>();
  for (const { prefix } of prices) {
    if (seen.has(prefix)) throw new InvalidInputError(`prices lists ${prefix} twice`, 'prices');
    seen.add(prefix);
  }
}
