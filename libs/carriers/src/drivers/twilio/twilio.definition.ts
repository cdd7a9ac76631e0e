import type { CarrierDefinition } from '../../carrier-definition.js';
import { TwilioConfig } from './twilio-config.js';
import { TWILIO_CALLBACK_PATH, TwilioDriver } from './twilio.driver.js';
import { TwilioModule } from './twilio.module.js';

export const TWILIO: CarrierDefinition<'twilio', TwilioConfig> = {
  type: 'twilio',
  label: 'Twilio',
  summary: 'Sends through your Twilio account. The two values are on its console’s home page.',
  capabilities: { media: true, flash: false, maxBodyLength: 1600, deliveryReceipts: true, inbound: true },
  configType: TwilioConfig,
  secretFields: ['authToken'],
  driver: TwilioDriver,
  module: TwilioModule,
  ownBodyPaths: [new RegExp(`^/${TWILIO_CALLBACK_PATH}/`, 'i')],
};
