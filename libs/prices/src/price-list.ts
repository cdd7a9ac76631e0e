import { prefixesOf } from '#phone';
import type { Price } from './price.entity.js';

export const NO_PRICE = 'No price is set for this destination';

/** Finds the price of the longest prefix that matches, in time that does not grow with the list. */
export class PriceList {
  private readonly byPrefix: Map<string, number>;

  constructor(prices: readonly Pick<Price, 'prefix' | 'perSegment'>[]) {
    this.byPrefix = new Map(prices.map(({ prefix, perSegment }) => [prefix, perSegment]));
  }

  /** Returns the cost in millionths of the currency, or nothing if the destination has no price. */
  costOf(to: string, segments: number): number | undefined {
    for (const prefix of prefixesOf(to)) {
      const price = this.byPrefix.get(prefix);
      if (price !== undefined) return price * segments;
    }
    return undefined;
  }
}
