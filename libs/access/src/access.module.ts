import { Global, Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { ThrottlerModule } from '@nestjs/throttler';
import { AccessGuard } from './access.guard.js';
import { AuthenticationService } from './authentication.service.js';
import { LastAdminPolicy } from './last-admin-policy.js';
import { IpLockoutService } from './limits/ip-lockout.service.js';
import { RateLimitGuard, throttlerOptions } from './limits/rate-limit.guard.js';
import { RateLimiter } from './limits/rate-limiter.js';
import { SlidingWindowCounter } from './limits/sliding-window-counter.js';
import { RevocationWatcher } from './revocation-watcher.js';

/**
 * Authentication, authorisation and rate limiting for every surface: HTTP, WebSocket and SMPP.
 *
 * `AuthenticationService` turns any credential into a `Principal`, which says who is calling and what they may do.
 * Three kinds of check then read it: the route's rule (route-rule.ts), the tenants and apps that the caller may touch
 * (reach.ts), and whether the caller is strong enough to manage another credential (covering.ts).
 *
 * This lib owns no table. Keys and logins are stored by higher libs, which plug in through `CREDENTIAL_SOURCES`.
 */
@Global()
@Module({
  imports: [
    ThrottlerModule.forRootAsync({
      imports: [],
      inject: [SlidingWindowCounter],
      useFactory: throttlerOptions,
    }),
  ],
  providers: [
    AuthenticationService,
    RevocationWatcher,
    LastAdminPolicy,
    IpLockoutService,
    RateLimiter,
    SlidingWindowCounter,
    RateLimitGuard,
    { provide: APP_GUARD, useClass: AccessGuard },
  ],
  exports: [
    AuthenticationService,
    RevocationWatcher,
    LastAdminPolicy,
    IpLockoutService,
    RateLimiter,
    SlidingWindowCounter,
  ],
})
export class AccessModule {}
