import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { Price } from './price.entity.js';
import { PricesRepository } from './prices.repository.js';
import { PricesService } from './prices.service.js';

/**
 * Works out what a message costs. It is apart from the billing lib because the messages lib needs a price when it
 * accepts a message, and billing is a layer above messages. The billing lib holds the balance that pays the cost, and
 * the routes that read and set prices.
 */
@Module({
  imports: [TenantsModule, TypeOrmModule.forFeature([Price])],
  providers: [PricesRepository, PricesService],
  exports: [PricesService],
})
export class PricesModule {}
