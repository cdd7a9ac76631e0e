import { Module } from '@nestjs/common';
import { CarriersModule } from '#carriers';
import { ExtensionsModule } from '#extensions';
import { MessagesModule } from '#messages';
import { OverviewModule } from '#overview';
import { WebhooksModule } from '#webhooks';
import { WorkerService } from './worker.service.js';

/** Makes a process a worker, which sends messages, delivers webhooks and runs the periodic tasks. */
@Module({
  imports: [ExtensionsModule, CarriersModule, MessagesModule, OverviewModule, WebhooksModule],
  providers: [WorkerService],
})
export class WorkerModule {}
