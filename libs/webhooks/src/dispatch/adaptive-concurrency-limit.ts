import type { Attempt } from '../deliveries/webhook-delivery.entity.js';

const LEAST = 8;
export const MOST_AT_ONCE = 256;

const SLOW_DOWN = new Set([undefined, 429, 502, 503, 504]);

/**
 * How many requests an endpoint has open at once. It earns one more with each success while it is kept
 * busy, and loses half with each sign of overload, so a fast endpoint gets many and a hanging one few.
 */
export class AdaptiveConcurrencyLimit {
  limit: number;
  private open = 0;

  constructor(earned: number) {
    this.limit = Math.max(earned, LEAST);
  }

  get room(): number {
    return Math.max(this.limit - this.open, 0);
  }

  /** Counts requests that are about to start. Filling half the limit is what being busy means. */
  opened(count: number): { readonly busy: boolean } {
    this.open += count;
    return { busy: this.open * 2 >= this.limit };
  }

  closed({ status, error }: Attempt, wasBusy: boolean): void {
    this.open--;
    if (SLOW_DOWN.has(status)) this.limit = Math.max(this.limit >> 1, LEAST);
    else if (!error && wasBusy) this.limit = Math.min(this.limit + 1, MOST_AT_ONCE);
  }
}
