import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantStatusReader } from './tenant-status-reader.js';
import { Tenant } from './tenant.entity.js';
import { TenantsController } from './tenants.controller.js';
import { TenantsRepository } from './tenants.repository.js';
import { TenantsService } from './tenants.service.js';

/**
 * Tenants: the isolated spaces, one for each team or customer, to which apps, users, carriers and messages belong.
 *
 * Tenants form a tree. A tenant works only while it and all its ancestors are active, and its messages are charged to
 * the nearest prepaid tenant at or above it. Each row stores its path from the top, so neither needs a recursive query.
 */
@Module({
  imports: [TypeOrmModule.forFeature([Tenant])],
  controllers: [TenantsController],
  providers: [TenantsService, TenantsRepository, TenantStatusReader],
  exports: [TenantsService, TenantStatusReader],
})
export class TenantsModule {}
