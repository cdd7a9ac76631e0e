import { type ExecutionContext, Injectable } from '@nestjs/common';
import {
  ThrottlerGuard,
  type ThrottlerLimitDetail,
  type ThrottlerModuleOptions,
  type ThrottlerOptions,
} from '@nestjs/throttler';
import type { Response } from 'express';
import { callerOf } from '../caller.js';
import { RATE_WINDOW_MS, rateLimited, rateLimitKeyOf, rateLimitOf } from './rate-limiter.js';
import type { SlidingWindowCounter } from './sliding-window-counter.js';

const THROTTLER: ThrottlerOptions = {
  name: 'default',
  ttl: RATE_WINDOW_MS,
  limit: (context) => rateLimitOf(callerOf(context)),
};

/** Configures `@nestjs/throttler` with one window per credential across all routes, kept in `SlidingWindowCounter`. */
export function throttlerOptions(windowCounter: SlidingWindowCounter): ThrottlerModuleOptions {
  return {
    throttlers: [THROTTLER],
    storage: {
      async increment(key, ttl, limit) {
        const { allowed, hits, freesInMs } = await windowCounter.hit(key, limit, ttl);
        const seconds = Math.ceil(freesInMs / 1000);
        return { totalHits: hits, timeToExpire: seconds, isBlocked: !allowed, timeToBlockExpire: seconds };
      },
    },
  };
}

/**
 * Enforces the caller's rate limit on HTTP requests, and refuses with Postern's own 429. It is not registered as a
 * global guard: `AccessGuard` calls it once the caller is known.
 */
@Injectable()
export class RateLimitGuard extends ThrottlerGuard {
  /** No route has a limit of its own, so this skips the twelve look-ups of route metadata that each request would cost. */
  override canActivate(context: ExecutionContext): Promise<boolean> {
    const caller = callerOf(context);
    return this.handleRequest({
      context,
      limit: rateLimitOf(caller),
      ttl: RATE_WINDOW_MS,
      blockDuration: RATE_WINDOW_MS,
      throttler: THROTTLER,
      getTracker: () => rateLimitKeyOf(caller),
      generateKey: (_context, tracker) => tracker,
    });
  }

  protected override throwThrottlingException(
    context: ExecutionContext,
    detail: ThrottlerLimitDetail,
  ): never {
    const response = context.switchToHttp().getResponse<Response>();
    response.setHeader('X-RateLimit-Limit', detail.limit).setHeader('X-RateLimit-Remaining', 0);
    throw rateLimited(detail.timeToBlockExpire);
  }
}
