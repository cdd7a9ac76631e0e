import { prefixesOf } from '#phone';
import type { PrefixPrice } from './price.entity.js';

export const NO_PRICE = 'No price is set for this destination';

/**
 * One payer's prices, in memory. A destination takes the price of the longest prefix that matches it. The look-up
 * tries each prefix of the number, so its time does not grow with the length of the list.
 */
export class PriceList {
  private readonly byPrefix: Map<string, number>;

  constructor(prices: readonly PrefixPrice[]) {
    this.byPrefix = new Map(prices.map(({ prefix, perSegment }) => [prefix, perSegment]));
  }

  /** Returns a message's cost in millionths of the currency, or undefined if its destination has no price. */
  costOf(to: string, segments: number): number | undefined {
    for (const prefix of prefixesOf(to)) {
      const price = this.byPrefix.get(prefix);
      if (price !== undefined) return price * segments;
    }
    return undefined;
  }
}
