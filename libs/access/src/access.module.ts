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

const SERVICES = [
  AuthenticationService,
  RevocationWatcher,
  LastAdminPolicy,
  IpLockoutService,
  RateLimiter,
  SlidingWindowCounter,
];

@Global()
@Module({
  imports: [
    ThrottlerModule.forRootAsync({
      imports: [],
      inject: [SlidingWindowCounter],
      useFactory: throttlerOptions,
    }),
  ],
  providers: [...SERVICES, RateLimitGuard, { provide: APP_GUARD, useClass: AccessGuard }],
  exports: SERVICES,
})
export class AccessModule {}
