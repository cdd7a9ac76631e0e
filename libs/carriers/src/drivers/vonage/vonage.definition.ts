import type { CarrierDefinition } from '../../carrier-definition.js';
import { VonageConfig } from './vonage-config.js';
import { VonageDriver } from './vonage.driver.js';
import { VonageModule } from './vonage.module.js';

export const VONAGE: CarrierDefinition<'vonage', VonageConfig> = {
  type: 'vonage',
  label: 'Vonage',
  summary:
    'Sends through Vonage’s SMS API, once called Nexmo. The key and the secret are in its API settings.',
  capabilities: { media: false, flash: true, maxBodyLength: 1600, deliveryReceipts: true, inbound: true },
  configType: VonageConfig,
  secretFields: ['apiSecret', 'signatureSecret'],
  driver: VonageDriver,
  module: VonageModule,
};
