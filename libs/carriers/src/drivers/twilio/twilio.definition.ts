import type { CarrierDefinition } from '../../carrier-definition.js';
import { TwilioConfig } from './twilio-config.js';
import { TWILIO_CALLBACK_PATH, TwilioDriver } from './twilio.driver.js';
import { TwilioModule } from './twilio.module.js';

export const TWILIO: CarrierDefinition<'twilio', TwilioConfig> = {
  type: 'twilio',
  configType: TwilioConfig,
  secretFields: ['authToken'],
  driver: TwilioDriver,
  module: TwilioModule,
  ownBodyPaths: [new RegExp(`^/${TWILIO_CALLBACK_PATH}/`, 'i')],
};
