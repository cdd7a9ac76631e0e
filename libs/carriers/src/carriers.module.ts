import { Module } from '@nestjs/common';
import { CarrierCoreModule } from './carrier-core.module.js';
import { CarrierDriverRegistry } from './carrier-driver-registry.js';
import { CarriersController } from './carriers.controller.js';
import { CARRIER_DEFINITIONS } from './drivers/index.js';
import { NumbersController } from './numbers/numbers.controller.js';

const DRIVER_MODULES = CARRIER_DEFINITIONS.map(({ module }) => module);

@Module({
  imports: [CarrierCoreModule, ...DRIVER_MODULES],
  controllers: [CarriersController, NumbersController],
  exports: [CarrierCoreModule, ...DRIVER_MODULES],
})
export class CarriersModule {
  constructor(drivers: CarrierDriverRegistry) {
    drivers.register(CARRIER_DEFINITIONS);
  }
}
