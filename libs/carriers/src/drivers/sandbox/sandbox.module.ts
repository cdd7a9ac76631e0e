import { Module } from '@nestjs/common';
import { CarrierCoreModule } from '../../carrier-core.module.js';
import { SandboxInboundService } from './sandbox-inbound.service.js';
import { SandboxController } from './sandbox.controller.js';
import { SandboxDriver } from './sandbox.driver.js';

@Module({
  imports: [CarrierCoreModule],
  controllers: [SandboxController],
  providers: [SandboxDriver, SandboxInboundService],
})
export class SandboxModule {}
