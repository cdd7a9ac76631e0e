import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AppsModule } from '#apps';
import { CarriersModule } from '#carriers';
import { PricesModule } from '#prices';
import { TenantsModule } from '#tenants';
import { CarrierLaneHandler } from './dispatch/carrier-lane-handler.js';
import { MessageDispatcher } from './dispatch/message-dispatcher.js';
import { MessageExpiryTask } from './dispatch/message-expiry.task.js';
import { MessageQueueRepository } from './dispatch/message-queue.repository.js';
import { MessageExportController } from './export/message-export.controller.js';
import { MessageExportService } from './export/message-export.service.js';
import { AcceptanceGatesService } from './intake/acceptance-gates.service.js';
import { IdempotencyKey } from './intake/idempotency-key.entity.js';
import { IdempotencyService } from './intake/idempotency.service.js';
import { KeyUsage } from './intake/key-usage.entity.js';
import { MessageCapGate } from './intake/message-cap-gate.js';
import { MessageEnqueuer } from './intake/message-enqueuer.js';
import { MessageIntakeService } from './intake/message-intake.service.js';
import { CarrierEventsService } from './lifecycle/carrier-events.service.js';
import { MessageCancellationService } from './lifecycle/message-cancellation.service.js';
import { MessageLifecycleService } from './lifecycle/message-lifecycle.service.js';
import { MessagePart } from './lifecycle/message-part.entity.js';
import { PartialDelivery } from './lifecycle/partial-delivery.entity.js';
import { PartialDeliveryService } from './lifecycle/partial-delivery.service.js';
import { ReceiptMatcher } from './lifecycle/receipt-matcher.js';
import { SendResultWriter } from './lifecycle/send-result-writer.js';
import { MessageRetentionTask } from './message-retention.task.js';
import { Message } from './message.entity.js';
import { MessagesController } from './messages.controller.js';
import { MessagesService } from './messages.service.js';
import { DeliveryReportsController } from './reports/delivery-reports.controller.js';
import { DeliveryReportsService } from './reports/delivery-reports.service.js';

const SERVICES = [
  MessagesService,
  MessageIntakeService,
  MessageEnqueuer,
  AcceptanceGatesService,
  IdempotencyService,
  MessageCancellationService,
];

@Module({
  imports: [
    AppsModule,
    CarriersModule,
    PricesModule,
    TenantsModule,
    TypeOrmModule.forFeature([Message, MessagePart, PartialDelivery, IdempotencyKey, KeyUsage]),
  ],
  controllers: [MessagesController, MessageExportController, DeliveryReportsController],
  providers: [
    ...SERVICES,
    MessageCapGate,
    MessageExportService,
    DeliveryReportsService,
    MessageRetentionTask,
    MessageLifecycleService,
    SendResultWriter,
    ReceiptMatcher,
    PartialDeliveryService,
    CarrierEventsService,
    CarrierLaneHandler,
    MessageDispatcher,
    MessageQueueRepository,
    MessageExpiryTask,
  ],
  exports: [...SERVICES, CarrierLaneHandler],
})
export class MessagesModule {}
