import { Module } from '@nestjs/common';
import { CarrierCoreModule } from '../../carrier-core.module.js';
import { SandboxInboundService } from './sandbox-inbound.service.js';
import { SandboxController } from './sandbox.controller.js';
import { SandboxDriver } from './sandbox.driver.js';

/** The carrier for trying Postern out and for tests. It is the only type that simulates. */
@Module({
  imports: [CarrierCoreModule],
  controllers: [SandboxController],
  providers: [SandboxDriver, SandboxInboundService],
})
export class SandboxModule {}
