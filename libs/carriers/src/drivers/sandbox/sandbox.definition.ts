import type { CarrierDefinition } from '../../carrier-definition.js';
import { SandboxConfig } from './sandbox-config.js';
import { SandboxDriver } from './sandbox.driver.js';
import { SandboxModule } from './sandbox.module.js';

export const SANDBOX: CarrierDefinition<'sandbox', SandboxConfig> = {
  type: 'sandbox',
  configType: SandboxConfig,
  secretFields: [],
  driver: SandboxDriver,
  module: SandboxModule,
};
