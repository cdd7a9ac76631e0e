import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { Price } from './price.entity.js';
import { PricesService } from './prices.service.js';

/** What a message costs. The billing lib holds the balance that pays for it, and the routes that set prices. */
@Module({
  imports: [TenantsModule, TypeOrmModule.forFeature([Price])],

  providers: [PricesService],
  exports: [PricesService],
})
export class PricesModule {}
