import type { CarrierDefinition } from '../../carrier-definition.js';
import { TelnyxConfig } from './telnyx-config.js';
import { TelnyxDriver } from './telnyx.driver.js';
import { TelnyxModule } from './telnyx.module.js';

export const TELNYX: CarrierDefinition<'telnyx', TelnyxConfig> = {
  type: 'telnyx',
  label: 'Telnyx',
  summary: 'Sends through your Telnyx account. Both keys are in its portal, with the account’s credentials.',
  capabilities: {
    media: true,
    flash: false,
    maxBodyLength: 1600,
    maxUnicodeBodyLength: 670,
    maxSegments: 10,
    deliveryReceipts: true,
    inbound: true,
  },
  configType: TelnyxConfig,
  secretFields: ['apiKey'],
  driver: TelnyxDriver,
  module: TelnyxModule,
};
