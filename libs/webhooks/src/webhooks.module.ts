import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AppsModule } from '#apps';
import { WebhookDeliveriesController } from './deliveries/deliveries.controller.js';
import { Deliveries } from './deliveries/deliveries.service.js';
import { DeliveryTimeline } from './deliveries/delivery-timeline.js';
import { WebhookDelivery } from './deliveries/delivery.entity.js';
import { WebhookRetention } from './deliveries/retention.js';
import { Courier } from './dispatch/courier.js';
import { EndpointLanes } from './dispatch/endpoint-lanes.js';
import { FanOut } from './dispatch/fan-out.js';
import { LaneLeases } from './dispatch/lane-leases.js';
import { Results } from './dispatch/results.js';
import { AppEndpoints } from './endpoints/app-endpoints.js';
import { AppWebhookController } from './endpoints/app-webhook.controller.js';
import { WebhookEndpoint } from './endpoints/endpoint.entity.js';
import { WebhookEndpointsController } from './endpoints/endpoints.controller.js';
import { Endpoints } from './endpoints/endpoints.service.js';
import { UndeliveredCounts } from './endpoints/undelivered-counts.js';
import { TestEvents } from './endpoints/test-events.js';
import { EventDocs } from './event-docs.js';
import { TriggersController } from './triggers/triggers.controller.js';
import { Triggers } from './triggers/triggers.service.js';
import { WebhookHealth } from './webhook-health.js';

@Module({
  imports: [AppsModule, TypeOrmModule.forFeature([WebhookEndpoint, WebhookDelivery])],
  controllers: [
    WebhookEndpointsController,
    WebhookDeliveriesController,
    AppWebhookController,
    TriggersController,
  ],
  providers: [
    Endpoints,
    UndeliveredCounts,
    AppEndpoints,
    TestEvents,
    Triggers,
    Deliveries,
    DeliveryTimeline,
    WebhookRetention,
    FanOut,
    EndpointLanes,
    LaneLeases,
    Courier,
    Results,
    WebhookHealth,
    EventDocs,
  ],
  exports: [WebhookHealth],
})
export class WebhooksModule {}
