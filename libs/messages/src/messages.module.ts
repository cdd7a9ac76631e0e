import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AppsModule } from '#apps';
import { CarriersModule } from '#carriers';
import { TenantsModule } from '#tenants';
import { CarrierLanes } from './dispatch/carrier-lanes.js';
import { Dispatcher } from './dispatch/dispatcher.js';
import { Expiry } from './dispatch/expiry.js';
import { Leases } from './dispatch/leases.js';
import { MessageExportController } from './export/message-export.controller.js';
import { MessageExport } from './export/message-export.js';
import { Admission } from './intake/admission.js';
import { IdempotencyKey } from './intake/idempotency-key.entity.js';
import { Idempotency } from './intake/idempotency.js';
import { Intake } from './intake/intake.js';
import { KeyUsage } from './intake/key-usage.entity.js';
import { MessageCaps } from './intake/message-caps.js';
import { MessageStore } from './intake/message-store.js';
import { Cancellation } from './lifecycle/cancellation.js';
import { CarrierInbox } from './lifecycle/carrier-inbox.js';
import { Lifecycle } from './lifecycle/lifecycle.js';
import { MessagePart } from './lifecycle/message-part.entity.js';
import { Outcomes } from './lifecycle/outcomes.js';
import { PartialDeliveries } from './lifecycle/partial-deliveries.js';
import { PartialDelivery } from './lifecycle/partial-delivery.entity.js';
import { Parts } from './lifecycle/parts.js';
import { Message } from './message.entity.js';
import { MessagesController } from './messages.controller.js';
import { Messages } from './messages.service.js';
import { DeliveryReportsController } from './reports/delivery-reports.controller.js';
import { DeliveryReports } from './reports/delivery-reports.service.js';
import { Retention } from './retention.js';

const SERVICES = [Messages, Intake, MessageStore, Admission, Idempotency, Cancellation];

@Module({
  imports: [
    AppsModule,
    CarriersModule,
    TenantsModule,
    TypeOrmModule.forFeature([Message, MessagePart, PartialDelivery, IdempotencyKey, KeyUsage]),
  ],
  controllers: [MessagesController, MessageExportController, DeliveryReportsController],
  providers: [
    ...SERVICES,
    MessageCaps,
    MessageExport,
    DeliveryReports,
    Retention,
    Lifecycle,
    Outcomes,
    Parts,
    PartialDeliveries,
    CarrierInbox,
    CarrierLanes,
    Dispatcher,
    Leases,
    Expiry,
  ],
  exports: SERVICES,
})
export class MessagesModule {}
