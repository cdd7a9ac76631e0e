import { Module } from '@nestjs/common';
import { CarrierCoreModule } from './carrier-core.module.js';
import { RingCentralModule } from './drivers/ringcentral/ringcentral.module.js';
import { SandboxModule } from './drivers/sandbox/sandbox.module.js';
import { SmppCarrierModule } from './drivers/smpp/smpp-carrier.module.js';
import { TwilioModule } from './drivers/twilio/twilio.module.js';

@Module({
  imports: [CarrierCoreModule, SandboxModule, TwilioModule, RingCentralModule, SmppCarrierModule],
  exports: [CarrierCoreModule],
})
export class CarriersModule {}
