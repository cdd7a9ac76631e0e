import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';
import { type PrefixPrice, Price } from './price.entity.js';

const FIND_BY_PAYER = `
  SELECT prefix, per_segment AS "perSegment", per_mms AS "perMms" FROM prices
  WHERE payer_id = $1 AND ($2::text[] IS NULL OR prefix = ANY ($2)) ORDER BY prefix`;

@Injectable()
export class PricesRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Reads a payer's prices in the order of their prefixes: all of them, or only those with the given prefixes. */
  findByPayer(payerId: string, prefixes?: readonly string[]): Promise<PrefixPrice[]> {
    return this.database.query(FIND_BY_PAYER, [payerId, prefixes]);
  }

  /** Replaces all of a payer's prices. It takes a lock, so that two replacements at once cannot mix their lists. */
  async replace(tx: Tx, payerId: string, prices: readonly PrefixPrice[]): Promise<void> {
    await this.database.lock(tx, `prices:${payerId}`);
    await tx.delete(Price, { payerId });
    if (prices.length === 0) return;
    const rows = prices.map((price) => ({ ...price, payerId }));
    await tx.insert(Price, rows);
  }
}
