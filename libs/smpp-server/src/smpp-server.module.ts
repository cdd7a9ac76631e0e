import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ApiKeysModule } from '#api-keys';
import { CarriersModule, SegmentReassemblyModule } from '#carriers';
import { MessagesModule } from '#messages';
import { BindAuthenticator } from './binding/bind-authenticator.js';
import { BindLimiter } from './binding/bind-limiter.js';
import { ClientSessionManager } from './client-session-manager.js';
import { DeliverSmSender } from './outbox/deliver-sm-sender.js';
import { InboundPdusRepository } from './outbox/inbound-pdus.repository.js';
import { OwedSegmentReceipt } from './outbox/owed-segment-receipt.entity.js';
import { OwedSegmentReceiptsRepository } from './outbox/owed-segment-receipts.repository.js';
import { QueuedPdu } from './outbox/queued-pdu.entity.js';
import { SmppOutboxCleanupTask } from './outbox/smpp-outbox-cleanup.task.js';
import { SmppOutboxEraser } from './outbox/smpp-outbox-eraser.js';
import { SmppOutboxObserver } from './outbox/smpp-outbox.observer.js';
import { SmppOutboxRepository } from './outbox/smpp-outbox.repository.js';
import { SmppReceiver } from './outbox/smpp-receiver.entity.js';
import { SmppClientsRepository } from './smpp-clients.repository.js';
import { SmppServer } from './smpp-server.js';
import { ClientAddressParser } from './submitting/client-address-parser.js';
import { QueryCancelHandler } from './submitting/query-cancel-handler.js';
import { SubmitSmHandler } from './submitting/submit-sm-handler.js';

/**
 * Lets clients use Postern over SMPP instead of HTTP. Postern is the SMSC (the server) here, and each client is an
 * ESME. `#smpp` explains the protocol's words. Sending to a carrier over SMPP is the job of `#carriers`.
 *
 * `SmppServer` accepts connections, and `ClientSessionManager` passes their requests on:
 * - `binding/` logs a client in with an API key.
 * - `submitting/` turns submit_sm into messages, and answers query_sm and cancel_sm.
 * - `outbox/` queues delivery receipts and inbound messages in PostgreSQL, and sends them as deliver_sm.
 */
@Module({
  imports: [
    ApiKeysModule,
    CarriersModule,
    MessagesModule,
    SegmentReassemblyModule,
    TypeOrmModule.forFeature([QueuedPdu, OwedSegmentReceipt, SmppReceiver]),
  ],
  providers: [
    SmppServer,
    ClientSessionManager,
    BindAuthenticator,
    BindLimiter,
    SubmitSmHandler,
    ClientAddressParser,
    QueryCancelHandler,
    SmppOutboxRepository,
    OwedSegmentReceiptsRepository,
    SmppClientsRepository,
    SmppOutboxObserver,
    SmppOutboxCleanupTask,
    DeliverSmSender,
    SmppOutboxEraser,
    InboundPdusRepository,
  ],
})
export class SmppServerModule {}
