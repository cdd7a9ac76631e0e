import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ApiKeysModule } from '#api-keys';
import { AppsModule } from '#apps';
import { MessagesModule } from '#messages';
import { WebhookDeliveriesController } from './deliveries/webhook-deliveries.controller.js';
import { WebhookDeliveriesRepository } from './deliveries/webhook-deliveries.repository.js';
import { WebhookDeliveriesService } from './deliveries/webhook-deliveries.service.js';
import { LoggedDelivery, WebhookDelivery } from './deliveries/webhook-delivery.entity.js';
import { WebhookRetentionTask } from './deliveries/webhook-retention.task.js';
import { WebhookTimelineSource } from './deliveries/webhook-timeline-source.js';
import { CallbackEndpointResolver } from './dispatch/callback-endpoint-resolver.js';
import { CallbackEndpointsRepository } from './dispatch/callback-endpoints.repository.js';
import { HandsetReplySender } from './dispatch/handset-reply-sender.js';
import { OutboxSlice } from './dispatch/outbox-slice.entity.js';
import { WebhookAttemptWriter } from './dispatch/webhook-attempt-writer.js';
import { WebhookDispatcher } from './dispatch/webhook-dispatcher.js';
import { WebhookFanOutObserver } from './dispatch/webhook-fan-out.observer.js';
import { WebhookLaneHandler } from './dispatch/webhook-lane-handler.js';
import { WebhookQueueRepository } from './dispatch/webhook-queue.repository.js';
import { WebhookSender } from './dispatch/webhook-sender.js';
import { AppWebhookController } from './endpoints/app-webhook.controller.js';
import { AppWebhookService } from './endpoints/app-webhook.service.js';
import { EndpointFormatPolicy } from './endpoints/endpoint-format-policy.js';
import { UndeliveredCountsRepository } from './endpoints/undelivered-counts.repository.js';
import { WebhookEndpoint } from './endpoints/webhook-endpoint.entity.js';
import { WebhookEndpointsController } from './endpoints/webhook-endpoints.controller.js';
import { WebhookEndpointsRepository } from './endpoints/webhook-endpoints.repository.js';
import { WebhookEndpointsService } from './endpoints/webhook-endpoints.service.js';
import { WebhookTestService } from './endpoints/webhook-test.service.js';
import { DeliveryContentsRepository } from './forgetting/delivery-contents.repository.js';
import { WebhookEraser } from './forgetting/webhook-eraser.js';
import { WebhookFormatRegistry } from './formats/webhook-format-registry.js';
import { WebhookHealthRepository } from './health/webhook-health.repository.js';
import { WebhookHealthService } from './health/webhook-health.service.js';
import { TriggersController } from './triggers/triggers.controller.js';
import { TriggersService } from './triggers/triggers.service.js';

/**
 * Posts message events to customers' URLs: signed, retried, and at least once. An *endpoint* is a URL with
 * its secret and filters. A *delivery* is one event for one endpoint, and an *attempt* is one HTTP request
 * for it.
 *
 * Each endpoint has its own *lane* (its queue of deliveries), which
 * one worker at a time serves for a *turn*, so a dead endpoint delays no other. An event goes through
 * `dispatch/`:
 *
 * 1. `WebhookFanOutObserver.onEvents` stores the deliveries with the event, and wakes their lanes.
 * 2. `WebhookLaneHandler.takeTurn`, in a worker, leases the endpoint.
 * 3. `WebhookLaneWork.lease` reads the due deliveries, and `handle` has `WebhookDispatcher` do the rest.
 * 4. `WebhookSender.post` has the endpoint's `WebhookFormat` encode and sign the request, and makes it.
 * 5. `HandsetReplySender.send` sends any texts that the answer holds for the handset.
 * 6. `WebhookAttemptWriter.store` saves the attempt, and schedules a retry if it failed.
 *
 * `endpoints/`, `deliveries/` and `triggers/` hold the REST routes, and `health/` the figures for monitoring.
 */
@Module({
  imports: [
    ApiKeysModule,
    AppsModule,
    MessagesModule,
    TypeOrmModule.forFeature([WebhookEndpoint, WebhookDelivery, LoggedDelivery, OutboxSlice]),
  ],
  controllers: [
    WebhookEndpointsController,
    WebhookDeliveriesController,
    AppWebhookController,
    TriggersController,
  ],
  providers: [
    WebhookEndpointsService,
    WebhookEndpointsRepository,
    UndeliveredCountsRepository,
    AppWebhookService,
    WebhookTestService,
    TriggersService,
    WebhookDeliveriesService,
    WebhookDeliveriesRepository,
    WebhookTimelineSource,
    WebhookRetentionTask,
    WebhookFanOutObserver,
    CallbackEndpointResolver,
    CallbackEndpointsRepository,
    WebhookLaneHandler,
    WebhookQueueRepository,
    WebhookDispatcher,
    WebhookSender,
    HandsetReplySender,
    WebhookFormatRegistry,
    EndpointFormatPolicy,
    WebhookAttemptWriter,
    WebhookHealthService,
    WebhookHealthRepository,
    WebhookEraser,
    DeliveryContentsRepository,
  ],
  exports: [WebhookEndpointsService, WebhookHealthService, WebhookLaneHandler],
})
export class WebhooksModule {}
