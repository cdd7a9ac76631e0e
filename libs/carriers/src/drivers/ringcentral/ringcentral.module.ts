import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarrierCoreModule } from '../../carrier-core.module.js';
import { RingCentralApiClient } from './api/ringcentral-api-client.js';
import { RingCentralHttpClient } from './api/ringcentral-http-client.js';
import { RingCentralConnectAttempt } from './connect/ringcentral-connect-attempt.entity.js';
import { RingCentralConnectAttemptsService } from './connect/ringcentral-connect-attempts.service.js';
import { RingCentralOauthService } from './connect/ringcentral-oauth.service.js';
import { RingCentralTenantService } from './connect/ringcentral-tenant.service.js';
import { RingCentralController } from './connect/ringcentral.controller.js';
import { RingCentralConnection } from './connection/ringcentral-connection.entity.js';
import { RingCentralConnectionsRepository } from './connection/ringcentral-connections.repository.js';
import { RingCentralSignOutService } from './connection/ringcentral-sign-out.service.js';
import { RingCentralTokenRefresher } from './connection/ringcentral-token-refresher.js';
import { RingCentralEventsController } from './events/ringcentral-events.controller.js';
import { RingCentralEventsService } from './events/ringcentral-events.service.js';
import { RingCentralDriver } from './ringcentral.driver.js';
import { RingCentralMessageSender } from './sending/ringcentral-message-sender.js';
import { RingCentralSenderLogsRepository } from './sending/ringcentral-sender-logs.repository.js';
import { RingCentralSender } from './sending/ringcentral-sender.entity.js';
import { RingCentralMaintenanceTask } from './maintenance/ringcentral-maintenance.task.js';
import { RingCentralMessageStorePoller } from './maintenance/ringcentral-message-store-poller.js';
import { RingCentralNumbersSynchronizer } from './maintenance/ringcentral-numbers-synchronizer.js';
import { RingCentralSubscriptionService } from './maintenance/ringcentral-subscription.service.js';

@Module({
  imports: [
    CarrierCoreModule,
    TypeOrmModule.forFeature([RingCentralConnection, RingCentralSender, RingCentralConnectAttempt]),
  ],
  controllers: [RingCentralController, RingCentralEventsController],
  providers: [
    RingCentralDriver,
    RingCentralHttpClient,
    RingCentralApiClient,
    RingCentralConnectionsRepository,
    RingCentralTokenRefresher,
    RingCentralSignOutService,
    RingCentralMessageSender,
    RingCentralSenderLogsRepository,
    RingCentralMaintenanceTask,
    RingCentralNumbersSynchronizer,
    RingCentralSubscriptionService,
    RingCentralMessageStorePoller,
    RingCentralEventsService,
    RingCentralConnectAttemptsService,
    RingCentralOauthService,
    RingCentralTenantService,
  ],
})
export class RingCentralModule {}
