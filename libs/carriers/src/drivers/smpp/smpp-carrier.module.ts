import { Module } from '@nestjs/common';
import { CarrierCoreModule } from '../../carrier-core.module.js';
import { SegmentReassemblyModule } from '../../reassembly/segment-reassembly.module.js';
import { DeliverSmHandler } from './deliver-sm-handler.js';
import { SmppAccountResolver } from './smpp-account-resolver.js';
import { SmppBindTester } from './smpp-bind-tester.js';
import { SmppBindTestsRepository } from './smpp-bind-tests.repository.js';
import { SmppBinder } from './smpp-binder.js';
import { SmppCarriersRepository } from './smpp-carriers.repository.js';
import { SmppConnectionManager } from './smpp-connection-manager.js';
import { SmppDriver } from './smpp.driver.js';

/**
 * Sends and receives through carriers that speak SMPP. Postern is the ESME (the client) here, and the carrier is the
 * SMSC (the server). `#smpp` explains the protocol's words.
 *
 * Unlike an HTTP carrier, an SMPP carrier needs a bind: a logged-in connection that stays open. `SmppConnectionManager`
 * sees to it that exactly one worker holds each carrier's binds. Messages go out on them through `SubmitSmSender`, and
 * delivery receipts and inbound messages come in through `DeliverSmHandler`.
 */
@Module({
  imports: [CarrierCoreModule, SegmentReassemblyModule],
  providers: [
    SmppDriver,
    SmppConnectionManager,
    SmppBindTester,
    SmppBinder,
    SmppAccountResolver,
    DeliverSmHandler,
    SmppCarriersRepository,
    SmppBindTestsRepository,
  ],
  exports: [SmppConnectionManager, SmppBindTester],
})
export class SmppCarrierModule {}
