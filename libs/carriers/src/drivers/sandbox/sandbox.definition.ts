import type { CarrierDefinition } from '../../carrier-definition.js';
import { SandboxConfig } from './sandbox-config.js';
import { SandboxDriver } from './sandbox.driver.js';
import { SandboxModule } from './sandbox.module.js';

export const SANDBOX: CarrierDefinition<'sandbox', SandboxConfig> = {
  type: 'sandbox',
  label: 'Sandbox',
  summary: 'Simulates deliveries, failures and replies. Nothing reaches a phone.',
  capabilities: { media: true, flash: true, maxBodyLength: 1600, deliveryReceipts: true, inbound: true },
  configType: SandboxConfig,
  secretFields: [],
  driver: SandboxDriver,
  module: SandboxModule,
};
