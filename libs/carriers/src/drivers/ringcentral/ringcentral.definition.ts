import type { CarrierDefinition } from '../../carrier-definition.js';
import { RingCentralConfig } from './ringcentral-config.js';
import { RingCentralDriver } from './ringcentral.driver.js';
import { RingCentralModule } from './ringcentral.module.js';

export const RINGCENTRAL: CarrierDefinition<'ringcentral', RingCentralConfig> = {
  type: 'ringcentral',
  label: 'RingCentral',
  summary: 'With a JWT credential of your own RingCentral app. To sign in instead, use Connect RingCentral.',
  // RingCentral takes 1000 characters in one call, and the driver sends a longer body as several.
  capabilities: { media: true, flash: false, maxBodyLength: 1600, deliveryReceipts: true, inbound: true },
  configType: RingCentralConfig,
  secretFields: ['clientSecret', 'jwt'],
  driver: RingCentralDriver,
  module: RingCentralModule,
  // The page that confirms a sign-in posts a form to this route, which does not read the body.
  ownBodyPaths: [/^\/v1\/rc\/connect\/?$/i],
};
