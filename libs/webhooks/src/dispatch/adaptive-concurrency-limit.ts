import type { DeliveryAttempt } from '../deliveries/webhook-delivery.entity.js';

const MIN_CONCURRENCY = 8;
export const MAX_CONCURRENCY = 256;

const OVERLOAD_STATUSES = new Set([undefined, 429, 502, 503, 504]);

/**
 * How many requests an endpoint has open at once. It earns one more with each success while it is kept
 * busy, and loses half with each sign of overload, so a fast endpoint gets many and a hanging one few.
 */
export class AdaptiveConcurrencyLimit {
  limit: number;
  private inFlight = 0;

  constructor(earned: number) {
    this.limit = Math.max(earned, MIN_CONCURRENCY);
  }

  get freeSlots(): number {
    return Math.max(this.limit - this.inFlight, 0);
  }

  /** Counts requests that are about to start. Filling half the limit is what being busy means. */
  startRequests(count: number): { readonly busy: boolean } {
    this.inFlight += count;
    return { busy: this.inFlight * 2 >= this.limit };
  }

  finishRequest({ status, error }: DeliveryAttempt, wasBusy: boolean): void {
    this.inFlight--;
    if (OVERLOAD_STATUSES.has(status)) this.limit = Math.max(this.limit >> 1, MIN_CONCURRENCY);
    else if (!error && wasBusy) this.limit = Math.min(this.limit + 1, MAX_CONCURRENCY);
  }
}
