import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { ActingAppResolver } from './acting-app-resolver.js';
import { AppFactory } from './app-factory.js';
import { App } from './app.entity.js';
import { AppsController } from './apps.controller.js';
import { AppsService } from './apps.service.js';
import { BootstrapAppsService } from './bootstrap-apps.service.js';
import { WebhookUrlPolicy } from './webhook-url-policy.js';

@Module({
  imports: [TenantsModule, TypeOrmModule.forFeature([App])],
  controllers: [AppsController],
  providers: [AppsService, ActingAppResolver, AppFactory, BootstrapAppsService, WebhookUrlPolicy],
  exports: [AppsService, ActingAppResolver, BootstrapAppsService, WebhookUrlPolicy],
})
export class AppsModule {}
