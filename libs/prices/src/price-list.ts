import { prefixesOf } from '#phone';
import type { PrefixPrice } from './price.entity.js';

export const NO_PRICE = 'No price is set for this destination';
export const NO_MMS_PRICE = 'No MMS price (perMms) is set for this destination';

/**
 * One payer's prices, in memory. A destination takes the price of the longest prefix that matches it. The look-up
 * tries each prefix of the number, so its time does not grow with the length of the list.
 */
export class PriceList {
  private readonly byPrefix: Map<string, PrefixPrice>;

  constructor(prices: readonly PrefixPrice[]) {
    this.byPrefix = new Map(prices.map((price) => [price.prefix, price]));
  }

  /** Returns the cost of an SMS in millionths of the currency, or undefined if its destination has no price. */
  costOf(to: string, segments: number): number | undefined {
    const price = this.find(to, 'perSegment');
    return price === undefined ? undefined : price * segments;
  }

  mmsCostOf(to: string): number | undefined {
    return this.find(to, 'perMms');
  }

  private find(to: string, kind: 'perSegment' | 'perMms'): number | undefined {
    for (const prefix of prefixesOf(to)) {
      const price = this.byPrefix.get(prefix)?.[kind];
      if (typeof price === 'number') return price;
    }
    return undefined;
  }
}
