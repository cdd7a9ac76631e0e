import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarrierCoreModule } from '../../carrier-core.module.js';
import { RingCentralApiClient } from './api/ringcentral-api-client.js';
import { RingCentralHttpClient } from './api/ringcentral-http-client.js';
import { RingCentralCarriersRepository } from './connect/ringcentral-carriers.repository.js';
import { RingCentralConnectAttempt } from './connect/ringcentral-connect-attempt.entity.js';
import { RingCentralConnectAttemptsRepository } from './connect/ringcentral-connect-attempts.repository.js';
import { RingCentralConnectAttemptsService } from './connect/ringcentral-connect-attempts.service.js';
import { RingCentralOauthService } from './connect/ringcentral-oauth.service.js';
import { RingCentralTenantService } from './connect/ringcentral-tenant.service.js';
import { RingCentralController } from './connect/ringcentral.controller.js';
import { RingCentralConnection } from './connection/ringcentral-connection.entity.js';
import { RingCentralConnectionsRepository } from './connection/ringcentral-connections.repository.js';
import { RingCentralConnectionsService } from './connection/ringcentral-connections.service.js';
import { RingCentralSignOutService } from './connection/ringcentral-sign-out.service.js';
import { RingCentralTokenRefresher } from './connection/ringcentral-token-refresher.js';
import { RingCentralEventsController } from './events/ringcentral-events.controller.js';
import { RingCentralEventsService } from './events/ringcentral-events.service.js';
import { RingCentralMaintenanceTask } from './maintenance/ringcentral-maintenance.task.js';
import { RingCentralMessageStorePoller } from './maintenance/ringcentral-message-store-poller.js';
import { RingCentralNumbersSynchronizer } from './maintenance/ringcentral-numbers-synchronizer.js';
import { RingCentralSubscriptionService } from './maintenance/ringcentral-subscription.service.js';
import { RingCentralAttachmentLoader } from './media/ringcentral-attachment-loader.js';
import { RingCentralMediaAuthorizer } from './media/ringcentral-media-authorizer.js';
import { RingCentralDriver } from './ringcentral.driver.js';
import { RingCentralMessageSender } from './sending/ringcentral-message-sender.js';
import { RingCentralSenderLogsService } from './sending/ringcentral-sender-logs.service.js';
import { RingCentralSender } from './sending/ringcentral-sender.entity.js';
import { RingCentralSendersRepository } from './sending/ringcentral-senders.repository.js';

/**
 * Sends and receives through RingCentral. It is a business phone system, so a carrier of this type acts as one
 * signed-in user (an "extension"), and has that user's numbers and rate limits. The carrier either holds a JWT
 * credential, or was made by a user signing in through OAuth.
 * - `api/` makes HTTP calls, with a valid token and within the rate limits.
 * - `connect/` is the OAuth flow under `/v1/rc`.
 * - `connection/` stores each carrier's sign-in, and refreshes its tokens.
 * - `events/` takes RingCentral's webhooks.
 * - `maintenance/` is the periodic task that renews tokens, numbers and the webhook subscription, and polls for
 *   delivery statuses.
 * - `media/` fetches the files of an outbound MMS, and gives the token for fetching those of an inbound one.
 * - `sending/` sends messages.
 */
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
    RingCentralConnectionsService,
    RingCentralConnectionsRepository,
    RingCentralTokenRefresher,
    RingCentralSignOutService,
    RingCentralMessageSender,
    RingCentralAttachmentLoader,
    RingCentralMediaAuthorizer,
    RingCentralSenderLogsService,
    RingCentralSendersRepository,
    RingCentralMaintenanceTask,
    RingCentralNumbersSynchronizer,
    RingCentralSubscriptionService,
    RingCentralMessageStorePoller,
    RingCentralEventsService,
    RingCentralConnectAttemptsService,
    RingCentralConnectAttemptsRepository,
    RingCentralOauthService,
    RingCentralTenantService,
    RingCentralCarriersRepository,
  ],
})
export class RingCentralModule {}
