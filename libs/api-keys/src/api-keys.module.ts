import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AppsModule } from '#apps';
import { TenantsModule } from '#tenants';
import { UsersModule } from '#users';
import { ApiKeyEditor } from './api-key-editor.js';
import { ApiKeyEraser } from './api-key-eraser.js';
import { ApiKeyIssuer } from './api-key-issuer.js';
import { ApiKey } from './api-key.entity.js';
import { ApiKeysController } from './api-keys.controller.js';
import { ApiKeysRepository } from './api-keys.repository.js';
import { ApiKeysService } from './api-keys.service.js';
import { ImpersonationController } from './impersonation/impersonation.controller.js';
import { ImpersonationService } from './impersonation/impersonation.service.js';
import { ApiKeyCredentialSource } from './lookup/api-key-credential-source.js';
import { ApiKeyLookupRepository } from './lookup/api-key-lookup.repository.js';
import { PersonalKeysController } from './personal/personal-keys.controller.js';
import { PersonalKeysService } from './personal/personal-keys.service.js';
import { PrimaryKeysService } from './primary-keys.service.js';
import { TenantKeysService } from './tenant-keys.service.js';
import { KeyVerificationService } from './verify/key-verification.service.js';
import { VerifyController } from './verify/verify.controller.js';

/**
 * API keys. A key belongs either to an app, with scopes and limits of its own, or to a user, as a personal key that
 * follows that user's role. Only the hash of a secret is stored, so the secret is shown once.
 *
 * The folder lookup/ authenticates each request that carries a key, and never caches. The rest manages keys: the
 * services hold the rules, `ApiKeyIssuer` creates and rotates the secrets of apps' keys, and `ApiKeyEditor` stores
 * other changes to them.
 */
@Module({
  imports: [AppsModule, TenantsModule, UsersModule, TypeOrmModule.forFeature([ApiKey])],
  controllers: [ApiKeysController, VerifyController, ImpersonationController, PersonalKeysController],
  providers: [
    ApiKeysService,
    ApiKeysRepository,
    TenantKeysService,
    ImpersonationService,
    ApiKeyIssuer,
    ApiKeyEditor,
    PrimaryKeysService,
    ApiKeyLookupRepository,
    ApiKeyCredentialSource,
    KeyVerificationService,
    PersonalKeysService,
    ApiKeyEraser,
  ],
  exports: [ApiKeysService, TenantKeysService, ImpersonationService, ApiKeyCredentialSource],
})
export class ApiKeysModule {}
