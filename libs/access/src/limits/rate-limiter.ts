import { Injectable } from '@nestjs/common';
import { MINUTE, TooManyRequestsError } from '#platform';
import type { Authority, Identity } from '../principal.js';
import { SlidingWindowCounter } from './sliding-window-counter.js';

export const RATE_WINDOW_MS = MINUTE;
const DEFAULT_RATE_LIMIT = 100;
const DEFAULT_ADMIN_OR_LOGIN_RATE_LIMIT = 500;

/** Returns how many requests a minute a credential may make: its own limit, or else the default for its kind. */
export function rateLimitOf(holder: Authority & Partial<Pick<Identity, 'credential'>>): number {
  const isAdminOrLogin = holder.isAdmin || holder.credential?.kind === 'login';
  return holder.limits.rateLimit ?? (isAdminOrLogin ? DEFAULT_ADMIN_OR_LOGIN_RATE_LIMIT : DEFAULT_RATE_LIMIT);
}

export const rateLimitKeyOf = ({ credential }: Identity): string => `rate:${credential.id}`;

export const rateLimited = (seconds: number): TooManyRequestsError =>
  new TooManyRequestsError('rate_limited', seconds);

/**
 * Enforces a credential's rate limit on uses that `RateLimitGuard` never sees: opening a WebSocket, submitting over
 * SMPP, or being verified for another service. They count in the same window as the credential's HTTP requests.
 */
@Injectable()
export class RateLimiter {
  constructor(private readonly windowCounter: SlidingWindowCounter) {}

  /** Counts one use, or throws a 429 if the credential is over its limit. */
  async countUse(identity: Identity): Promise<void> {
    const { allowed, freesInMs } = await this.windowCounter.hit(
      rateLimitKeyOf(identity),
      rateLimitOf(identity),
      RATE_WINDOW_MS,
    );
    if (!allowed) throw rateLimited(freesInMs / 1000);
  }
}
