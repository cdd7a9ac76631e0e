import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarriersModule } from '#carriers';
import { TenantsModule } from '#tenants';
import { OptOutSendCheck } from './opt-out-send-check.js';
import { OptOutSender } from './opt-out-sender.entity.js';
import { OptOut } from './opt-out.entity.js';
import { OptOutObserver } from './opt-out.observer.js';
import { OptOutsController } from './opt-outs.controller.js';
import { OptOutsRepository } from './opt-outs.repository.js';
import { OptOutsService } from './opt-outs.service.js';

@Module({
  imports: [CarriersModule, TenantsModule, TypeOrmModule.forFeature([OptOut, OptOutSender])],
  controllers: [OptOutsController],
  providers: [OptOutsService, OptOutsRepository, OptOutSendCheck, OptOutObserver],
})
export class OptOutsModule {}
