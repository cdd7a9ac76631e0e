import { type MiddlewareConsumer, Module, type NestModule } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarrierCoreModule } from '../../carrier-core.module.js';
import { TwilioCatchUpTask } from './catch-up/twilio-catch-up.task.js';
import { TwilioCursor } from './catch-up/twilio-cursor.entity.js';
import { TwilioMessageListReader } from './catch-up/twilio-message-list-reader.js';
import { TwilioApiClient } from './twilio-api-client.js';
import { TwilioCallbacksService } from './twilio-callbacks.service.js';
import { TwilioFormMiddleware } from './twilio-form.js';
import { TwilioController } from './twilio.controller.js';
import { TwilioDriver } from './twilio.driver.js';

@Module({
  imports: [CarrierCoreModule, TypeOrmModule.forFeature([TwilioCursor])],
  controllers: [TwilioController],
  providers: [
    TwilioDriver,
    TwilioApiClient,
    TwilioCallbacksService,
    TwilioCatchUpTask,
    TwilioMessageListReader,
  ],
})
export class TwilioModule implements NestModule {
  configure(consumer: MiddlewareConsumer): void {
    consumer.apply(TwilioFormMiddleware).forRoutes(TwilioController);
  }
}
