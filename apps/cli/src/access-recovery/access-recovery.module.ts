import { Module } from '@nestjs/common';
import { ApiKeysModule } from '#api-keys';
import { AppsModule } from '#apps';
import { TenantsModule } from '#tenants';
import { UsersModule } from '#users';
import { AccessRecoveryService } from './access-recovery.service.js';
import { AdminAppsRepository } from './admin-apps.repository.js';

/** Serves `postern admin-key` and `postern operator`. A running gateway does not load it. */
@Module({
  imports: [ApiKeysModule, AppsModule, TenantsModule, UsersModule],
  providers: [AccessRecoveryService, AdminAppsRepository],
})
export class AccessRecoveryModule {}
