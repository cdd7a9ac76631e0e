import { Module } from '@nestjs/common';
import { BillingModule } from '#billing';
import { CarriersModule } from '#carriers';
import { MessagesModule } from '#messages';
import { TenantsModule } from '#tenants';
import { WebhooksModule } from '#webhooks';
import { TwilioAccountController } from './account/twilio-account.controller.js';
import { TwilioAccountService } from './account/twilio-account.service.js';
import { TwilioMediaService } from './media/twilio-media.service.js';
import { TwilioMessagesController } from './messages/twilio-messages.controller.js';
import { TwilioMessagesService } from './messages/twilio-messages.service.js';
import { TwilioInboundUrlsService } from './numbers/twilio-inbound-urls.service.js';
import { TwilioMessagingServicesController } from './numbers/twilio-messaging-services.controller.js';
import { TwilioMessagingServicesService } from './numbers/twilio-messaging-services.service.js';
import { TwilioNumbersController } from './numbers/twilio-numbers.controller.js';
import { TwilioNumbersService } from './numbers/twilio-numbers.service.js';

/** Twilio Messaging: `messages/` with their `media/`, and the look-ups that SDKs and tools make beside it, in `account/` and `numbers/`. */
@Module({
  imports: [BillingModule, CarriersModule, MessagesModule, TenantsModule, WebhooksModule],
  controllers: [
    TwilioMessagesController,
    TwilioAccountController,
    TwilioNumbersController,
    TwilioMessagingServicesController,
  ],
  providers: [
    TwilioMessagesService,
    TwilioMediaService,
    TwilioAccountService,
    TwilioNumbersService,
    TwilioMessagingServicesService,
    TwilioInboundUrlsService,
  ],
})
export class TwilioMessagingModule {}
