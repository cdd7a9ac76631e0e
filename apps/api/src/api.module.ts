import { Module } from '@nestjs/common';
import { APP_FILTER, APP_PIPE } from '@nestjs/core';
import { AccessModule } from '#access';
import { ApiKeysModule } from '#api-keys';
import { AuditModule } from '#audit';
import { BillingModule } from '#billing';
import { BulkModule } from '#bulk';
import { CompatModule } from '#compat';
import { MessagesModule } from '#messages';
import { OptOutsModule } from '#opt-outs';
import { OverviewModule } from '#overview';
import { ErrorFilter, InputPipe } from '#platform';
import { RealtimeModule } from '#realtime';
import { SmppServerModule } from '#smpp-server';
import { WebhooksModule } from '#webhooks';
import { HealthController } from './health.controller.js';
import { LockoutsController } from './lockouts/lockouts.controller.js';
import { LockoutsService } from './lockouts/lockouts.service.js';

/** Everything that callers reach: HTTP, WebSocket and SMPP. */
@Module({
  imports: [
    AccessModule,
    MessagesModule,
    BulkModule,
    ApiKeysModule,
    WebhooksModule,
    BillingModule,
    OptOutsModule,
    RealtimeModule,
    OverviewModule,
    AuditModule,
    SmppServerModule,
    CompatModule,
  ],
  controllers: [HealthController, LockoutsController],
  providers: [
    LockoutsService,
    { provide: APP_PIPE, useClass: InputPipe },
    { provide: APP_FILTER, useClass: ErrorFilter },
  ],
})
export class ApiModule {}
