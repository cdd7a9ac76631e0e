import { Module } from '@nestjs/common';
import { CarrierCoreModule } from '../../carrier-core.module.js';
import { SegmentReassemblyModule } from '../../reassembly/segment-reassembly.module.js';
import { DeliverSmHandler } from './deliver-sm-handler.js';
import { SmppBinder } from './smpp-binder.js';
import { SmppAccountResolver } from './smpp-account-resolver.js';
import { SmppBindTester } from './smpp-bind-tester.js';
import { SmppConnectionManager } from './smpp-connection-manager.js';
import { SmppDriver } from './smpp.driver.js';

@Module({
  imports: [CarrierCoreModule, SegmentReassemblyModule],
  providers: [
    SmppDriver,
    SmppConnectionManager,
    SmppBindTester,
    SmppBinder,
    SmppAccountResolver,
    DeliverSmHandler,
  ],
  exports: [SmppConnectionManager, SmppBindTester],
})
export class SmppCarrierModule {}
