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

  constructor(previousLimit: number) {
    this.limit = Math.max(previousLimit, MIN_CONCURRENCY);
  }

  get freeSlots(): number {
    return Math.max(this.limit - this.inFlight, 0);
  }

  /** An endpoint is busy while at least half of its limit is in use. */
  get isBusy(): boolean {
    return this.inFlight * 2 >= this.limit;
  }

  startRequests(count: number): void {
    this.inFlight += count;
  }

  finishRequest({ status, error }: DeliveryAttempt, wasBusy: boolean): void {
    this.inFlight--;
    if (OVERLOAD_STATUSES.has(status)) this.limit = Math.max(this.limit >> 1, MIN_CONCURRENCY);
    else if (!error && wasBusy) this.limit = Math.min(this.limit + 1, MAX_CONCURRENCY);
  }
}
