import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { ActingAppResolver } from './acting-app-resolver.js';
import { AppFactory } from './app-factory.js';
import { App } from './app.entity.js';
import { AppsController } from './apps.controller.js';
import { AppsRepository } from './apps.repository.js';
import { AppsService } from './apps.service.js';
import { BootstrapAppsService } from './bootstrap-apps.service.js';
import { WebhookUrlPolicy } from './webhook-url-policy.js';

/**
 * Apps: the services within a tenant, which hold its API keys and webhook endpoints. Besides `/v1/apps`, this module
 * gives other libs `ActingAppResolver`, which picks the app that a request acts through, and `WebhookUrlPolicy`.
 */
@Module({
  imports: [TenantsModule, TypeOrmModule.forFeature([App])],
  controllers: [AppsController],
  providers: [
    AppsService,
    AppsRepository,
    ActingAppResolver,
    AppFactory,
    BootstrapAppsService,
    WebhookUrlPolicy,
  ],
  exports: [AppsService, ActingAppResolver, BootstrapAppsService, WebhookUrlPolicy],
})
export class AppsModule {}
