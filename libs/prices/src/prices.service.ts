import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { AuditService } from '#audit';
import { prefixesOf } from '#phone';
import { DatabaseService, InvalidInputError, Settings } from '#platform';
import { TenantsService, TenantStatusReader } from '#tenants';
import { assertPrepaid } from './prepaid.js';
import { PriceList } from './price-list.js';
import { Price } from './price.entity.js';
import type { PriceDto, PriceListDto, SetPricesDto } from './prices.dto.js';

const FIND = `
  SELECT prefix, per_segment AS "perSegment" FROM prices
  WHERE payer_id = $1 AND ($2::text[] IS NULL OR prefix = ANY ($2)) ORDER BY prefix`;

/** Each prepaid tenant has one price list, which holds for the tenants that it pays for too. */
@Injectable()
export class PricesService {
  constructor(
    private readonly database: DatabaseService,
    private readonly settings: Settings,
    private readonly audit: AuditService,
    private readonly tenants: TenantsService,
    private readonly tenantStatus: TenantStatusReader,
  ) {}

  /** Given `destinations`, only the prices that could apply to them are read. */
  async priceListOf(payerId: string, destinations?: readonly string[]): Promise<PriceList> {
    const prefixes = destinations && [...new Set(destinations.flatMap(prefixesOf))];
    return new PriceList(await this.database.query<PriceDto>(FIND, [payerId, prefixes]));
  }

  /** The prices that the tenant's texts are charged at, whoever pays. */
  async list(caller: Principal, named?: string): Promise<PriceListDto> {
    const { payerId } = await this.tenantStatus.of((await this.tenants.find(caller, named)).id);
    const prices = payerId === null ? [] : await this.database.query<PriceDto>(FIND, [payerId, null]);
    return { prices, currency: this.settings.currency };
  }

  async replace(caller: Principal, payerId: string, { prices }: SetPricesDto): Promise<PriceListDto> {
    assertDistinct(prices);
    await this.database.transaction(async (tx) => {
      assertPrepaid(await this.tenants.find(caller, payerId, tx));
      await this.database.lock(tx, `prices:${payerId}`);
      await tx.delete(Price, { payerId });
      if (prices.length > 0)
        await tx.insert(
          Price,
          prices.map((price) => ({ ...price, payerId })),
        );
      const change = { targetId: payerId, tenantId: payerId, details: { prices } };
      await this.audit.record(tx, caller, { action: 'prices.update', ...change });
    });
    return this.list(caller, payerId);
  }
}

function assertDistinct(prices: readonly PriceDto[]): void {
  const seen = new Set<string>();
  for (const { prefix } of prices) {
    if (seen.has(prefix)) throw new InvalidInputError(`prices lists ${prefix} twice`, 'prices');
    seen.add(prefix);
  }
}
