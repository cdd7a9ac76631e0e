import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { CarrierConfigs } from './carrier-configs.js';
import { CarrierHealth } from './carrier-health.js';
import { CarrierSchemas } from './carrier-schemas.js';
import { Carrier } from './carrier.entity.js';
import { CarriersController } from './carriers.controller.js';
import { Carriers } from './carriers.service.js';
import { Drivers } from './drivers.js';
import { NumberLoan } from './numbers/number-loan.entity.js';
import { NumberOwners } from './numbers/number-owners.js';
import { NumbersController } from './numbers/numbers.controller.js';
import { Numbers } from './numbers/numbers.service.js';
import { Pacer } from './pacer.js';
import { Routing } from './routing/routing.js';

const SERVICES = [Carriers, CarrierHealth, Drivers, NumberOwners, Pacer, Routing];

/** What all types of carrier share. Each type's module imports it. */
@Module({
  imports: [TenantsModule, TypeOrmModule.forFeature([Carrier, NumberLoan])],
  controllers: [CarriersController, NumbersController],
  providers: [...SERVICES, CarrierConfigs, CarrierSchemas, Numbers],
  exports: [...SERVICES, TenantsModule],
})
export class CarrierCoreModule {}
