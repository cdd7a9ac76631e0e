import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ApiKeysModule } from '#api-keys';
import { CarriersModule, SegmentReassemblyModule } from '#carriers';
import { MessagesModule } from '#messages';
import { BindAuthenticator } from './binding/bind-authenticator.js';
import { BindLimiter } from './binding/bind-limiter.js';
import { ClientSessionManager } from './client-session-manager.js';
import { DeliverSmSender } from './outbox/deliver-sm-sender.js';
import { OwedSegmentReceipt } from './outbox/owed-segment-receipt.entity.js';
import { QueuedPdu } from './outbox/queued-pdu.entity.js';
import { SmppOutboxObserver } from './outbox/smpp-outbox.observer.js';
import { SmppOutboxRepository } from './outbox/smpp-outbox.repository.js';
import { SmppReceiver } from './outbox/smpp-receiver.entity.js';
import { SmppServer } from './smpp-server.js';
import { ClientAddressParser } from './submitting/client-address-parser.js';
import { QueryCancelHandler } from './submitting/query-cancel-handler.js';
import { SubmitSmHandler } from './submitting/submit-sm-handler.js';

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
    SmppOutboxObserver,
    DeliverSmSender,
  ],
})
export class SmppServerModule {}
