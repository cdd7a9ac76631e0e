import type { Tariff } from '#messages';
import { prefixesOf } from '#phone';
import type { Price } from './price.entity.js';

/** Finds the price of the longest prefix that matches, in time that does not grow with the list. */
export class PriceList implements Tariff {
  private readonly byPrefix: Map<string, number>;

  constructor(prices: readonly Pick<Price, 'prefix' | 'perSegment'>[]) {
    this.byPrefix = new Map(prices.map(({ prefix, perSegment }) => [prefix, perSegment]));
  }

  costOf(to: string, segments: number): number | undefined {
    for (const prefix of prefixesOf(to)) {
      const price = this.byPrefix.get(prefix);
      if (price !== undefined) return price * segments;
    }
    return undefined;
  }
}
