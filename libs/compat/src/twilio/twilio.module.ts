import { Module } from '@nestjs/common';
import { ApiKeysModule } from '#api-keys';
import { TwilioAuthenticator } from './twilio-authenticator.js';
import { TwilioMessagingModule } from './twilio-messaging.module.js';
import { TwilioVerifyModule } from './verify/twilio-verify.module.js';

/**
 * Serves Twilio's own API, so that its SDKs work with another base URL. A Twilio account is a key that was made with
 * `twilio: true`. The files beside this one hold what Twilio's products share. See docs/from-twilio.md.
 */
@Module({
  imports: [ApiKeysModule, TwilioMessagingModule, TwilioVerifyModule],
  providers: [TwilioAuthenticator],
})
export class TwilioCompatModule {}
