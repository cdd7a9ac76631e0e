import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { SmppBindTester, SmppConnectionManager } from '#carriers';
import { CarrierLaneHandler, MediaLaneHandler } from '#messages';
import { WorkerMonitoringServer } from '#overview';
import { LaneProcessor, PeriodicTaskRunner } from '#platform';
import { WebhookLaneHandler } from '#webhooks';

/** Starts and stops everything that runs in a worker and not in an API process. */
@Injectable()
export class WorkerService implements OnModuleDestroy {
  constructor(
    private readonly laneProcessor: LaneProcessor,
    private readonly carrierLanes: CarrierLaneHandler,
    private readonly webhookLanes: WebhookLaneHandler,
    private readonly mediaLanes: MediaLaneHandler,
    private readonly smppConnections: SmppConnectionManager,
    private readonly smppBindTester: SmppBindTester,
    private readonly monitoringServer: WorkerMonitoringServer,
    private readonly periodicTasks: PeriodicTaskRunner,
  ) {}

  start(): void {
    this.laneProcessor.start([this.carrierLanes, this.webhookLanes, this.mediaLanes]);
    this.smppConnections.start();
    this.smppBindTester.start();
    this.monitoringServer.start();
    this.periodicTasks.start();
  }

  /** Lets the work in flight finish. The database is still open at this stage of Nest's shutdown. */
  async onModuleDestroy(): Promise<void> {
    await Promise.all([
      this.laneProcessor.stop(),
      this.smppConnections.stop(),
      this.monitoringServer.stop(),
      this.periodicTasks.stop(),
    ]);
  }
}
