import { type ExecutionContext, Injectable } from '@nestjs/common';
import { ThrottlerGuard, type ThrottlerLimitDetail, type ThrottlerModuleOptions } from '@nestjs/throttler';
import type { Response } from 'express';
import { callerOf } from '../caller.js';
import { RATE_WINDOW_MS, rateLimitKeyOf, rateLimited, rateLimitOf } from './rate-limiter.js';
import type { SlidingWindowCounter } from './sliding-window-counter.js';

/** One window for each credential, across all routes. */
export function throttlerOptions(window: SlidingWindowCounter): ThrottlerModuleOptions {
  return {
    throttlers: [{ ttl: RATE_WINDOW_MS, limit: (context) => rateLimitOf(callerOf(context)) }],
    getTracker: (_request, context) => rateLimitKeyOf(callerOf(context)),
    generateKey: (_context, tracker) => tracker,
    storage: {
      async increment(key, ttl, limit) {
        const { allowed, hits, freesInMs } = await window.hit(key, limit, ttl);
        const seconds = Math.ceil(freesInMs / 1000);
        return { totalHits: hits, timeToExpire: seconds, isBlocked: !allowed, timeToBlockExpire: seconds };
      },
    },
  };
}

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
