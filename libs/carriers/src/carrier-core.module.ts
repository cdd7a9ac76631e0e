import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { CarrierCircuitBreaker } from './carrier-circuit-breaker.js';
import { CarrierConfigService } from './carrier-config.service.js';
import { CarrierDriverRegistry } from './carrier-driver-registry.js';
import { Carrier } from './carrier.entity.js';
import { CarriersService } from './carriers.service.js';
import { NumberLoan } from './numbers/number-loan.entity.js';
import { NumberOwnerResolver } from './numbers/number-owner-resolver.js';
import { NumbersService } from './numbers/numbers.service.js';
import { RoutingService } from './routing/routing.service.js';
import { ThroughputLimiter } from './throughput-limiter.js';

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

  providers: [...SERVICES, CarrierConfigService, NumbersService],
  exports: [...SERVICES, NumbersService, TenantsModule],
})
export class CarrierCoreModule {}
