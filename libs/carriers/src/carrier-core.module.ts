import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { CarrierConfigService } from './carrier-config.service.js';
import { CarrierCircuitBreaker } from './carrier-circuit-breaker.js';
import { CarrierSchemas } from './carrier-schemas.js';
import { Carrier } from './carrier.entity.js';
import { CarriersController } from './carriers.controller.js';
import { CarriersService } from './carriers.service.js';
import { CarrierDriverRegistry } from './carrier-driver-registry.js';
import { NumberLoan } from './numbers/number-loan.entity.js';
import { NumberOwnerResolver } from './numbers/number-owner-resolver.js';
import { NumbersController } from './numbers/numbers.controller.js';
import { NumbersService } from './numbers/numbers.service.js';
import { ThroughputLimiter } from './throughput-limiter.js';
import { RoutingService } from './routing/routing.service.js';

const SERVICES = [
  CarriersService,
  CarrierCircuitBreaker,
  CarrierDriverRegistry,
  NumberOwnerResolver,
  ThroughputLimiter,
  RoutingService,
];

/** What all types of carrier share. Each type's module imports it. */
@Module({
  imports: [TenantsModule, TypeOrmModule.forFeature([Carrier, NumberLoan])],
  controllers: [CarriersController, NumbersController],
  providers: [...SERVICES, CarrierConfigService, CarrierSchemas, NumbersService],
  exports: [...SERVICES, TenantsModule],
})
export class CarrierCoreModule {}
