import type { CarrierDefinition } from '../../carrier-definition.js';
import { PlivoConfig } from './plivo-config.js';
import { PlivoDriver } from './plivo.driver.js';
import { PlivoModule } from './plivo.module.js';

export const PLIVO: CarrierDefinition<'plivo', PlivoConfig> = {
  type: 'plivo',
  label: 'Plivo',
  summary: 'Sends through your Plivo account. The two values are on its console’s overview page.',
  capabilities: {
    media: true,
    flash: false,
    maxBodyLength: 1600,
    maxUnicodeBodyLength: 737,
    deliveryReceipts: true,
    inbound: true,
  },
  configType: PlivoConfig,
  secretFields: ['authToken'],
  driver: PlivoDriver,
  module: PlivoModule,
};
