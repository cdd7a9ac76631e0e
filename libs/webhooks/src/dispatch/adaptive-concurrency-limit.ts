import type { DeliveryAttempt } from '../deliveries/webhook-delivery.entity.js';

const MIN_CONCURRENCY = 8;
export const MAX_CONCURRENCY = 256;

/**
 * The replies that suggest an overloaded endpoint. `undefined` stands for no reply at all, as after a
 * timeout.
 */
const OVERLOAD_STATUSES = new Set([undefined, 429, 502, 503, 504]);

/**
 * Decides how many requests may be in flight to one endpoint (additive increase, multiplicative decrease).
 * Each success while the endpoint is busy raises the limit by one, and each sign of overload halves it. A
 * fast endpoint so gets many connections, and one that hangs ties up only a few.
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
