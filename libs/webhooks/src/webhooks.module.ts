import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AppsModule } from '#apps';
import { WebhookDeliveriesController } from './deliveries/webhook-deliveries.controller.js';
import { WebhookDeliveriesService } from './deliveries/webhook-deliveries.service.js';
import { WebhookDelivery } from './deliveries/webhook-delivery.entity.js';
import { WebhookRetentionTask } from './deliveries/webhook-retention.task.js';
import { WebhookTimelineSource } from './deliveries/webhook-timeline-source.js';
import { WebhookAttemptWriter } from './dispatch/webhook-attempt-writer.js';
import { WebhookFanOutObserver } from './dispatch/webhook-fan-out.observer.js';
import { WebhookLaneHandler } from './dispatch/webhook-lane-handler.js';
import { WebhookQueueRepository } from './dispatch/webhook-queue.repository.js';
import { WebhookSender } from './dispatch/webhook-sender.js';
import { AppWebhookController } from './endpoints/app-webhook.controller.js';
import { AppWebhookService } from './endpoints/app-webhook.service.js';
import { UndeliveredCountsRepository } from './endpoints/undelivered-counts.repository.js';
import { WebhookEndpoint } from './endpoints/webhook-endpoint.entity.js';
import { WebhookEndpointsController } from './endpoints/webhook-endpoints.controller.js';
import { WebhookEndpointsService } from './endpoints/webhook-endpoints.service.js';
import { WebhookTestService } from './endpoints/webhook-test.service.js';
import { TriggersController } from './triggers/triggers.controller.js';
import { TriggersService } from './triggers/triggers.service.js';
import { WebhookHealthRepository } from './health/webhook-health.repository.js';

@Module({
  imports: [AppsModule, TypeOrmModule.forFeature([WebhookEndpoint, WebhookDelivery])],
  controllers: [
    WebhookEndpointsController,
    WebhookDeliveriesController,
    AppWebhookController,
    TriggersController,
  ],
  providers: [
    WebhookEndpointsService,
    UndeliveredCountsRepository,
    AppWebhookService,
    WebhookTestService,
    TriggersService,
    WebhookDeliveriesService,
    WebhookTimelineSource,
    WebhookRetentionTask,
    WebhookFanOutObserver,
    WebhookLaneHandler,
    WebhookQueueRepository,
    WebhookSender,
    WebhookAttemptWriter,
    WebhookHealthRepository,
  ],
  exports: [WebhookHealthRepository, WebhookLaneHandler],
})
export class WebhooksModule {}
