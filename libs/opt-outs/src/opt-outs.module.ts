import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarriersModule } from '#carriers';
import { TenantsModule } from '#tenants';
import { ErasedOptOutList } from './erased/erased-opt-out-list.entity.js';
import { ErasedOptOutsRepository } from './erased/erased-opt-outs.repository.js';
import { OptOutDigests } from './erased/opt-out-digests.js';
import { OptOutEraser } from './erased/opt-out-eraser.js';
import { OptOutRequestsService } from './opt-out-requests.service.js';
import { OptOutSendCheck } from './opt-out-send-check.js';
import { OptOutSender } from './opt-out-sender.entity.js';
import { OptOut } from './opt-out.entity.js';
import { OptOutObserver } from './opt-out.observer.js';
import { OptOutsController } from './opt-outs.controller.js';
import { OptOutsRepository } from './opt-outs.repository.js';
import { OptOutsService } from './opt-outs.service.js';

/**
 * Makes STOP mean stop. Each tenant has a list of the numbers that it must not send to. `OptOutObserver`
 * fills it from inbound messages and carriers' refusals, `/v1/opt-outs` edits it by hand, and
 * `OptOutSendCheck` enforces it before every send. The keywords lib decides which words count as a STOP.
 */
@Module({
  imports: [
    CarriersModule,
    TenantsModule,
    TypeOrmModule.forFeature([OptOut, OptOutSender, ErasedOptOutList]),
  ],
  controllers: [OptOutsController],
  providers: [
    OptOutsService,
    OptOutRequestsService,
    OptOutsRepository,
    OptOutSendCheck,
    OptOutObserver,
    OptOutDigests,
    OptOutEraser,
    ErasedOptOutsRepository,
  ],
})
export class OptOutsModule {}
