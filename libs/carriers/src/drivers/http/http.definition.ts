import type { CarrierDefinition } from '../../carrier-definition.js';
import { HttpConfig } from './config/http-config.js';
import { HttpCarrierModule } from './http-carrier.module.js';
import { HttpDriver } from './http.driver.js';

export const HTTP: CarrierDefinition<'http', HttpConfig> = {
  type: 'http',
  label: 'Any HTTP API',
  summary:
    'Sends through any aggregator that has an HTTP API. You describe its request, and where its replies keep things.',
  // These depend on each carrier's config. The driver declines a flash message that the templates have no place for.
  capabilities: { media: false, flash: true, maxBodyLength: 1600, deliveryReceipts: true, inbound: true },
  configType: HttpConfig,
  secretFields: ['secrets'],
  driver: HttpDriver,
  module: HttpCarrierModule,
};
