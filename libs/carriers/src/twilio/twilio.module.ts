import { type MiddlewareConsumer, Module, type NestModule } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarrierCoreModule } from '../carrier-core.module.js';
import { MessageListReader } from './catch-up/message-list-reader.js';
import { TwilioCatchUp } from './catch-up/twilio-catch-up.js';
import { TwilioCursor } from './catch-up/twilio-cursor.entity.js';
import { TwilioApi } from './twilio-api.js';
import { TwilioCallbacks } from './twilio-callbacks.js';
import { TwilioForm, TwilioFormRoutes } from './twilio-form.js';
import { TwilioController } from './twilio.controller.js';
import { TwilioDriver } from './twilio.driver.js';

@Module({
  imports: [CarrierCoreModule, TypeOrmModule.forFeature([TwilioCursor])],
  controllers: [TwilioController],
  providers: [TwilioDriver, TwilioApi, TwilioCallbacks, TwilioFormRoutes, TwilioCatchUp, MessageListReader],
})
export class TwilioModule implements NestModule {
  configure(consumer: MiddlewareConsumer): void {
    consumer.apply(TwilioForm).forRoutes(TwilioController);
  }
}
