import { type MiddlewareConsumer, Module, type NestModule } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarrierCoreModule } from '../../carrier-core.module.js';
import { FormBodyMiddleware } from '../../http-helpers/form-body.middleware.js';
import { TwilioCatchUpTask } from './catch-up/twilio-catch-up.task.js';
import { TwilioCursor } from './catch-up/twilio-cursor.entity.js';
import { TwilioCursorsRepository } from './catch-up/twilio-cursors.repository.js';
import { TwilioMediaLister } from './catch-up/twilio-media-lister.js';
import { TwilioMessageListReader } from './catch-up/twilio-message-list-reader.js';
import { TwilioApiClient } from './twilio-api-client.js';
import { TwilioCallbacksService } from './twilio-callbacks.service.js';
import { TwilioController } from './twilio.controller.js';
import { TwilioDriver } from './twilio.driver.js';

/**
 * Twilio as a carrier. `TwilioDriver` sends, `TwilioController` takes the signed callbacks with delivery receipts and
 * inbound messages, and `TwilioCatchUpTask` polls for any callback that was missed.
 */
@Module({
  imports: [CarrierCoreModule, TypeOrmModule.forFeature([TwilioCursor])],
  controllers: [TwilioController],
  providers: [
    TwilioDriver,
    TwilioApiClient,
    TwilioCallbacksService,
    TwilioCatchUpTask,
    TwilioCursorsRepository,
    TwilioMediaLister,
    TwilioMessageListReader,
  ],
})
export class TwilioModule implements NestModule {
  configure(consumer: MiddlewareConsumer): void {
    consumer.apply(FormBodyMiddleware).forRoutes(TwilioController);
  }
}
