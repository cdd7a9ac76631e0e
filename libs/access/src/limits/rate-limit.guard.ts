import { type ExecutionContext, Injectable } from '@nestjs/common';
import { ThrottlerGuard, type ThrottlerLimitDetail, type ThrottlerModuleOptions } from '@nestjs/throttler';
import type { Response } from 'express';
import { callerOf } from '../caller.js';
import { RATE_WINDOW_MS, rateLimitKeyOf, rateLimited, rateLimitOf } from './rate-limiter.js';
import type { SlidingWindowCounter } from './sliding-window-counter.js';

/** Configures `@nestjs/throttler` with one window per credential across all routes, kept in `SlidingWindowCounter`. */
export function throttlerOptions(windowCounter: SlidingWindowCounter): ThrottlerModuleOptions {
  return {
    throttlers: [{ ttl: RATE_WINDOW_MS, limit: (context) => rateLimitOf(callerOf(context)) }],
    getTracker: (_request, context) => rateLimitKeyOf(callerOf(context)),
    generateKey: (_context, tracker) => tracker,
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
  protected override throwThrottlingException(
    context: ExecutionContext,
    detail: ThrottlerLimitDetail,
  ): never {
    const response = context.switchToHttp().getResponse<Response>();
    response.setHeader('X-RateLimit-Limit', detail.limit).setHeader('X-RateLimit-Remaining', 0);
    throw rateLimited(detail.timeToBlockExpire);
  }
}
