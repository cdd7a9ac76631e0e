import { Module } from '@nestjs/common';
import { CarrierCoreModule } from '../carrier-core.module.js';
import { BindChecks } from './bind-checks.js';
import { Connections } from './connections.js';
import { Dialer } from './dialer.js';
import { LongTextsModule } from './long-texts/long-texts.module.js';
import { SmppAccounts } from './smpp-accounts.js';
import { SmppInbox } from './smpp-inbox.js';
import { SmppDriver } from './smpp.driver.js';

@Module({
  imports: [CarrierCoreModule, LongTextsModule],
  providers: [SmppDriver, Connections, BindChecks, Dialer, SmppAccounts, SmppInbox],
})
export class SmppCarrierModule {}
