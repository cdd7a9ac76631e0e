import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AppsModule } from '#apps';
import { TenantsModule } from '#tenants';
import { UsersModule } from '#users';
import { ApiKey } from './api-key.entity.js';
import { ApiKeysController } from './api-keys.controller.js';
import { ApiKeys } from './api-keys.service.js';
import { ImpersonationController } from './impersonation/impersonation.controller.js';
import { Impersonation } from './impersonation/impersonation.service.js';
import { KeyIssuer } from './key-issuer.js';
import { KeyRecords } from './key-records.js';
import { KeyCredentials } from './lookup/key-credentials.js';
import { KeyLookup } from './lookup/key-lookup.js';
import { MadeCredentialsFinder } from './made-credentials-finder.js';
import { PersonalKeysController } from './personal/personal-keys.controller.js';
import { PersonalKeys } from './personal/personal-keys.service.js';
import { PrimaryKeys } from './primary-keys.js';
import { TenantKeys } from './tenant-keys.js';
import { KeyVerifier } from './verify/key-verifier.js';
import { VerifyController } from './verify/verify.controller.js';

@Module({
  imports: [AppsModule, TenantsModule, UsersModule, TypeOrmModule.forFeature([ApiKey])],
  controllers: [ApiKeysController, VerifyController, ImpersonationController, PersonalKeysController],
  providers: [
    ApiKeys,
    KeyRecords,
    TenantKeys,
    Impersonation,
    KeyIssuer,
    PrimaryKeys,
    KeyLookup,
    KeyCredentials,
    KeyVerifier,
    PersonalKeys,
    MadeCredentialsFinder,
  ],
  exports: [ApiKeys, TenantKeys, Impersonation, KeyCredentials],
})
export class ApiKeysModule {}
