import type { CarrierDefinition } from '../../carrier-definition.js';
import { RingCentralConfig } from './ringcentral-config.js';
import { RingCentralDriver } from './ringcentral.driver.js';
import { RingCentralModule } from './ringcentral.module.js';

export const RINGCENTRAL: CarrierDefinition<'ringcentral', RingCentralConfig> = {
  type: 'ringcentral',
  configType: RingCentralConfig,
  secretFields: ['clientSecret', 'jwt'],
  driver: RingCentralDriver,
  module: RingCentralModule,
  // The confirmation page posts a form, whose body says nothing.
  ownBodyPaths: [/^\/v1\/rc\/connect\/?$/i],
};
