import { Injectable } from '@nestjs/common';
import { MINUTE, TooManyRequestsError } from '#platform';
import type { Authority, Identity } from '../principal.js';
import { SlidingWindowCounter } from './sliding-window-counter.js';

export const RATE_WINDOW_MS = MINUTE;

/** Requests a minute. */
export function rateLimitOf(holder: Authority & Partial<Pick<Identity, 'credential'>>): number {
  return holder.limits.rateLimit ?? (holder.isAdmin || holder.credential?.kind === 'login' ? 500 : 100);
}

export const rateLimitKeyOf = ({ credential }: Identity): string => `rate:${credential.id}`;

export const rateLimited = (seconds: number): TooManyRequestsError =>
  new TooManyRequestsError('rate_limited', seconds);

/** Counts a use that is not an HTTP request of the credential's own, in the same window as those that are. */
@Injectable()
export class RateLimiter {
  constructor(private readonly windowCounter: SlidingWindowCounter) {}

  async count(identity: Identity): Promise<void> {
    const { allowed, freesInMs } = await this.windowCounter.hit(
      rateLimitKeyOf(identity),
      rateLimitOf(identity),
      RATE_WINDOW_MS,
    );
    if (!allowed) throw rateLimited(freesInMs / 1000);
  }
}
