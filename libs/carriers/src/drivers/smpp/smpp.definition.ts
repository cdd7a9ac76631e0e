import type { CarrierDefinition } from '../../carrier-definition.js';
import { SmppCarrierModule } from './smpp-carrier.module.js';
import { SmppConfig } from './smpp-config.js';
import { SmppDriver } from './smpp.driver.js';

export const SMPP: CarrierDefinition<'smpp', SmppConfig> = {
  type: 'smpp',
  label: 'SMPP',
  summary: 'Binds to an SMSC or an aggregator over SMPP 3.4.',
  capabilities: { media: false, flash: true, maxBodyLength: 1600, deliveryReceipts: true, inbound: true },
  configType: SmppConfig,
  secretFields: ['password', 'tlsKey'],
  driver: SmppDriver,
  module: SmppCarrierModule,
};
