import { Module } from '@nestjs/common';
import { APP_FILTER, APP_PIPE } from '@nestjs/core';
import { surfaceOf } from '#access';
import { CompatModule } from '#compat';
import { ExtensionsModule } from '#extensions';
import { ErrorFilter, InputPipe } from '#platform';
import { HealthController } from './health.controller.js';
import { LockoutsController } from './lockouts/lockouts.controller.js';
import { LockoutsService } from './lockouts/lockouts.service.js';

/**
 * The root module of an API process, which serves HTTP, WebSocket and SMPP. The feature modules and their
 * controllers come in through `ExtensionsModule`. This module adds the compatibility APIs, the health and lockout
 * routes, and the global validation pipe and exception filter.
 */
@Module({
  imports: [ExtensionsModule, CompatModule],
  controllers: [HealthController, LockoutsController],
  providers: [
    LockoutsService,
    { provide: APP_PIPE, useClass: InputPipe },
    { provide: APP_FILTER, useValue: new ErrorFilter((request) => surfaceOf(request).errors) },
  ],
})
export class ApiModule {}
