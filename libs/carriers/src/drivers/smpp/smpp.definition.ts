import type { CarrierDefinition } from '../../carrier-definition.js';
import { SmppCarrierModule } from './smpp-carrier.module.js';
import { SmppConfig } from './smpp-config.js';
import { SmppDriver } from './smpp.driver.js';

export const SMPP: CarrierDefinition<'smpp', SmppConfig> = {
  type: 'smpp',
  configType: SmppConfig,
  secretFields: ['password'],
  driver: SmppDriver,
  module: SmppCarrierModule,
};
