import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ApiKeysModule } from '#api-keys';
import { CarriersModule, SegmentReassemblyModule } from '#carriers';
import { MessagesModule } from '#messages';
import { BindSlots } from './binding/bind-slots.js';
import { Binds } from './binding/binds.js';
import { Courier } from './outbox/courier.js';
import { OutboxWriter } from './outbox/outbox-writer.js';
import { Outbox } from './outbox/outbox.js';
import { PartReceipt } from './outbox/part-receipt.entity.js';
import { QueuedPdu } from './outbox/queued-pdu.entity.js';
import { SmppReceiver } from './outbox/smpp-receiver.entity.js';
import { Sessions } from './sessions.js';
import { SmppServer } from './smpp-server.js';
import { ClientAddresses } from './submitting/client-addresses.js';
import { FollowUps } from './submitting/follow-ups.js';
import { Submissions } from './submitting/submissions.js';

@Module({
  imports: [
    ApiKeysModule,
    CarriersModule,
    MessagesModule,
    SegmentReassemblyModule,
    TypeOrmModule.forFeature([QueuedPdu, PartReceipt, SmppReceiver]),
  ],
  providers: [
    SmppServer,
    Sessions,
    Binds,
    BindSlots,
    Submissions,
    ClientAddresses,
    FollowUps,
    Outbox,
    OutboxWriter,
    Courier,
  ],
})
export class SmppServerModule {}
