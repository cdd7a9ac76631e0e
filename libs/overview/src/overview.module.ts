import { Module } from '@nestjs/common';
import { BillingModule } from '#billing';
import { CarriersModule } from '#carriers';
import { TenantsModule } from '#tenants';
import { WebhooksModule } from '#webhooks';
import { BacklogRepository } from './backlog.repository.js';
import { CarrierStatesService } from './carrier-states.service.js';
import { CurrentCallerService } from './me/current-caller.service.js';
import { MeController } from './me/me.controller.js';
import { HttpMetricsRecorder } from './metrics/http-metrics-recorder.js';
import { MessageMetricsObserver } from './metrics/message-metrics.observer.js';
import { MetricsController } from './metrics/metrics.controller.js';
import { MetricsService } from './metrics/metrics.service.js';
import { WorkerMonitoringServer } from './metrics/worker-monitoring-server.js';
import { OverviewController } from './overview.controller.js';
import { OverviewRepository } from './overview.repository.js';
import { OverviewService } from './overview.service.js';
import { TrafficService } from './traffic.service.js';

/**
 * Read-only views of how the gateway is doing. It sits in a high layer because it gathers figures from most
 * other libs.
 *
 * - `GET /v1/overview` is the console's dashboard: volume, errors, backlog, and the health of carriers and
 *   webhooks.
 * - `metrics/` serves `GET /metrics` for Prometheus, from API and worker processes alike.
 * - `me/` serves `GET /v1/me`, which tells a caller who it is and what it may do.
 */
@Module({
  imports: [TenantsModule, BillingModule, CarriersModule, WebhooksModule],
  controllers: [MeController, OverviewController, MetricsController],
  providers: [
    CurrentCallerService,
    OverviewService,
    TrafficService,
    OverviewRepository,
    BacklogRepository,
    CarrierStatesService,
    MetricsService,
    HttpMetricsRecorder,
    MessageMetricsObserver,
    WorkerMonitoringServer,
  ],
  exports: [WorkerMonitoringServer],
})
export class OverviewModule {}
