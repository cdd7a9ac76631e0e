import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { CallbackUrlService } from './callbacks/callback-url.service.js';
import { CarrierCircuitBreaker } from './carrier-circuit-breaker.js';
import { CarrierDriverRegistry } from './carrier-driver-registry.js';
import { Carrier } from './carrier.entity.js';
import { CarriersRepository } from './carriers.repository.js';
import { CarriersService } from './carriers.service.js';
import { CarrierConfigService } from './config/carrier-config.service.js';
import { CarrierCallbacksService } from './callbacks/carrier-callbacks.service.js';
import { MediaDownloader } from './media/media-downloader.js';
import { NumberLoan } from './numbers/number-loan.entity.js';
import { NumberOwnerResolver } from './numbers/number-owner-resolver.js';
import { NumbersRepository } from './numbers/numbers.repository.js';
import { NumbersService } from './numbers/numbers.service.js';
import { ReceiverResolver } from './routing/receiver-resolver.js';
import { ReceiversRepository } from './routing/receivers.repository.js';
import { RoutingRepository } from './routing/routing.repository.js';
import { RoutingService } from './routing/routing.service.js';
import { ThroughputLimiter } from './throughput-limiter.js';

const EXPORTED_PROVIDERS = [
  CarriersService,
  CarriersRepository,
  CallbackUrlService,
  CarrierCallbacksService,
  MediaDownloader,
  CarrierCircuitBreaker,
  CarrierConfigService,
  CarrierDriverRegistry,
  NumberOwnerResolver,
  NumbersService,
  ThroughputLimiter,
  RoutingService,
];

/**
 * The providers that all types of carrier share. Each driver's module imports this one. It is separate from
 * `CarriersModule`, which imports the drivers' modules, so that the imports form no cycle.
 */
@Module({
  imports: [TenantsModule, TypeOrmModule.forFeature([Carrier, NumberLoan])],
  providers: [
    ...EXPORTED_PROVIDERS,
    NumbersRepository,
    ReceiverResolver,
    ReceiversRepository,
    RoutingRepository,
  ],
  exports: [...EXPORTED_PROVIDERS, TenantsModule],
})
export class CarrierCoreModule {}
