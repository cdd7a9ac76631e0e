import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AppsModule } from '#apps';
import { CarriersModule } from '#carriers';
import { ErasuresModule } from '#erasures';
import { PricesModule } from '#prices';
import { TenantsModule } from '#tenants';
import { CarrierLaneHandler } from './dispatch/carrier-lane-handler.js';
import { MessageDispatcher } from './dispatch/message-dispatcher.js';
import { MessageExpiryTask } from './dispatch/message-expiry.task.js';
import { OpenLanes } from './dispatch/open-lanes.js';
import { MessageExportController } from './export/message-export.controller.js';
import { MessageExportService } from './export/message-export.service.js';
import { FORGETTING_ENTITIES, FORGETTING_PROVIDERS } from './forgetting/forgetting.providers.js';
import { RedactionController } from './forgetting/redaction/redaction.controller.js';
import { RedactionService } from './forgetting/redaction/redaction.service.js';
import { MessageIdAllocator } from './ids/message-id-allocator.js';
import { MessageIdsRepository } from './ids/message-ids.repository.js';
import { AcceptanceGatesService } from './intake/acceptance-gates.service.js';
import { IdempotencyKey } from './intake/idempotency-key.entity.js';
import { IdempotencyKeysRepository } from './intake/idempotency-keys.repository.js';
import { IdempotencyService } from './intake/idempotency.service.js';
import { KeyUsage } from './intake/key-usage.entity.js';
import { KeyUsageRepository } from './intake/key-usage.repository.js';
import { MessageCapGate } from './intake/message-cap-gate.js';
import { MessageEnqueuer } from './intake/message-enqueuer.js';
import { MessageIntakeService } from './intake/message-intake.service.js';
import { MessagePreparer } from './intake/message-preparer.js';
import { CarrierEventsService } from './lifecycle/carrier-events.service.js';
import { InboundMessagesRepository } from './lifecycle/inbound-messages.repository.js';
import { InboundRef } from './lifecycle/inbound-ref.entity.js';
import { LateOptOutsRepository } from './lifecycle/late-opt-outs.repository.js';
import { MessageCancellationService } from './lifecycle/message-cancellation.service.js';
import { MessageLifecycleService } from './lifecycle/message-lifecycle.service.js';
import { MessageStateRepository } from './lifecycle/message-state.repository.js';
import { SendResultWriter } from './lifecycle/send-result-writer.js';
import { SentMessageCache } from './lifecycle/sent-message-cache.js';
import { MediaLaneHandler } from './media/media-lane-handler.js';
import { MEDIA_ENTITIES, MEDIA_PROVIDERS } from './media/media.providers.js';
import { MessageMediaController } from './media/message-media.controller.js';
import { MessageMediaService } from './media/message-media.service.js';
import { MessageFactsRepository } from './message-facts.repository.js';
import { MessageRetentionTask } from './message-retention.task.js';
import { Message } from './message.entity.js';
import { MessagesController } from './messages.controller.js';
import { MessagesRepository } from './messages.repository.js';
import { MessagesService } from './messages.service.js';
import { MessageQueueRepository } from './queue/message-queue.repository.js';
import { MessageSlice } from './queue/message-slice.entity.js';
import { MessageSlicesRepository } from './queue/message-slices.repository.js';
import { MessagePart } from './receipts/message-part.entity.js';
import { MessagePartsRepository } from './receipts/message-parts.repository.js';
import { PartialDeliveriesRepository } from './receipts/partial-deliveries.repository.js';
import { PartialDelivery } from './receipts/partial-delivery.entity.js';
import { PartialDeliveryService } from './receipts/partial-delivery.service.js';
import { ReceiptMatcher } from './receipts/receipt-matcher.js';
import { DeliveryReportsController } from './reports/delivery-reports.controller.js';
import { DeliveryReportsService } from './reports/delivery-reports.service.js';

const EXPORTED = [
  MessagesService,
  MessageIntakeService,
  MessageEnqueuer,
  AcceptanceGatesService,
  IdempotencyService,
  MessageCancellationService,
  CarrierLaneHandler,
  MediaLaneHandler,
  MessageMediaService,
  MessageFactsRepository,
];

/**
 * The life of a message, which docs/life-of-a-message.md follows step by step.
 *
 * - `intake/` checks, prices and stores a message, in the API process.
 * - `queue/` keeps it in its carrier's lane while it waits.
 * - `dispatch/` takes it from its carrier's lane and sends it, in a worker.
 * - `receipts/` matches the carrier's delivery receipts to it.
 * - `lifecycle/` changes its status, and tells the observers that make webhooks, refunds and counts.
 * - `media/` fetches, keeps and serves the files of an inbound MMS.
 * - `forgetting/` redacts or erases it, once it has finished.
 */
@Module({
  imports: [
    AppsModule,
    CarriersModule,
    ErasuresModule,
    PricesModule,
    TenantsModule,
    TypeOrmModule.forFeature([
      Message,
      MessageSlice,
      InboundRef,
      MessagePart,
      PartialDelivery,
      IdempotencyKey,
      KeyUsage,
      ...MEDIA_ENTITIES,
      ...FORGETTING_ENTITIES,
    ]),
  ],
  controllers: [
    MessagesController,
    MessageExportController,
    MessageMediaController,
    DeliveryReportsController,
    RedactionController,
  ],
  providers: [
    ...EXPORTED,
    MessagePreparer,
    MessageCapGate,
    MessageDispatcher,
    OpenLanes,
    SendResultWriter,
    LateOptOutsRepository,
    CarrierEventsService,
    ReceiptMatcher,
    PartialDeliveryService,
    MessageLifecycleService,
    MessageExportService,
    DeliveryReportsService,
    MessageExpiryTask,
    MessageRetentionTask,
    MessagesRepository,
    MessageQueueRepository,
    MessageSlicesRepository,
    MessageIdsRepository,
    MessageIdAllocator,
    SentMessageCache,
    MessageStateRepository,
    InboundMessagesRepository,
    MessagePartsRepository,
    PartialDeliveriesRepository,
    IdempotencyKeysRepository,
    KeyUsageRepository,
    ...MEDIA_PROVIDERS,
    ...FORGETTING_PROVIDERS,
  ],
  exports: [...EXPORTED, RedactionService],
})
export class MessagesModule {}
