import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarriersModule } from '#carriers';
import { TenantsModule } from '#tenants';
import { OptOutCheck } from './opt-out-check.js';
import { OptOutList } from './opt-out-list.js';
import { OptOutObserver } from './opt-out-observer.js';
import { OptOutSender } from './opt-out-sender.entity.js';
import { OptOut } from './opt-out.entity.js';
import { OptOutsController } from './opt-outs.controller.js';
import { OptOuts } from './opt-outs.service.js';

@Module({
  imports: [CarriersModule, TenantsModule, TypeOrmModule.forFeature([OptOut, OptOutSender])],
  controllers: [OptOutsController],
  providers: [OptOuts, OptOutList, OptOutCheck, OptOutObserver],
})
export class OptOutsModule {}
