import { Module } from '@nestjs/common';
import { CarrierCallbacksController } from './callbacks/carrier-callbacks.controller.js';
import { CarrierCoreModule } from './carrier-core.module.js';
import { CarrierDriverRegistry } from './carrier-driver-registry.js';
import { CARRIER_DEFINITIONS } from './carrier-types/carrier-definitions.js';
import { CarrierTypesController } from './carrier-types/carrier-types.controller.js';
import { CarrierTypesService } from './carrier-types/carrier-types.service.js';
import { CarriersController } from './carriers.controller.js';
import { CarrierEraser } from './erasing/carrier-eraser.js';
import { CarrierErrorsRepository } from './erasing/carrier-errors.repository.js';
import { NumbersController } from './numbers/numbers.controller.js';
import { CarrierPreviewController } from './preview/carrier-preview.controller.js';
import { CarrierPreviewService } from './preview/carrier-preview.service.js';

const DRIVER_MODULES = CARRIER_DEFINITIONS.map(({ module }) => module);

/**
 * A carrier is a tenant's connection to an SMS provider, such as a Twilio account or an SMPP bind. This module manages
 * carriers and their numbers, chooses the carrier for a message (`routing/`), tracks each one's health, and holds the
 * drivers that speak to the providers (`drivers/`).
 *
 * It does not know the message record. The messages lib calls a driver's `send`, and drivers report delivery receipts
 * and inbound messages back through the `CARRIER_EVENTS` extension point.
 */
@Module({
  imports: [CarrierCoreModule, ...DRIVER_MODULES],
  controllers: [
    CarriersController,
    CarrierPreviewController,
    NumbersController,
    CarrierTypesController,
    CarrierCallbacksController,
  ],
  providers: [CarrierTypesService, CarrierPreviewService, CarrierEraser, CarrierErrorsRepository],
  exports: [CarrierEraser, CarrierCoreModule, ...DRIVER_MODULES],
})
export class CarriersModule {
  constructor(drivers: CarrierDriverRegistry) {
    drivers.register(CARRIER_DEFINITIONS);
  }
}
