import { Global, Module } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { AccessModule } from '#access';
import { ApiKeysModule } from '#api-keys';
import { AuditModule } from '#audit';
import { BillingModule } from '#billing';
import { BulkModule } from '#bulk';
import { CompatWebhookFormatsModule } from '#compat';
import { ErasuresModule } from '#erasures';
import { MessagesModule } from '#messages';
import { OptOutsModule } from '#opt-outs';
import { OverviewModule } from '#overview';
import { ExtensionRegistry } from '#platform';
import { RealtimeModule } from '#realtime';
import { SmppServerModule } from '#smpp-server';
import { VerificationsModule } from '#verifications';
import { WebhooksModule } from '#webhooks';
import { EXTENSIONS } from './extensions.js';

/**
 * Holds every feature module that takes part in a message's life, and connects them as `EXTENSIONS` says. The API and
 * the worker both import it, so a change of status causes the same things in whichever process stores it.
 */
@Global()
@Module({
  imports: [
    AccessModule,
    MessagesModule,
    BulkModule,
    ApiKeysModule,
    WebhooksModule,
    CompatWebhookFormatsModule,
    BillingModule,
    OptOutsModule,
    VerificationsModule,
    RealtimeModule,
    OverviewModule,
    AuditModule,
    ErasuresModule,
    SmppServerModule,
  ],
  providers: [
    {
      provide: ExtensionRegistry,
      inject: [ModuleRef],
      useFactory: (modules: ModuleRef) => new ExtensionRegistry(modules, EXTENSIONS),
    },
  ],
  exports: [ExtensionRegistry],
})
export class ExtensionsModule {}
