import { Module } from '@nestjs/common';
import { CarrierCoreModule } from '../../carrier-core.module.js';
import { HttpCarrierTester } from './http-carrier-tester.js';
import { HttpDriver } from './http.driver.js';

/** The generic HTTP carrier, whose config describes an aggregator's API. See docs/http-carrier.md. */
@Module({ imports: [CarrierCoreModule], providers: [HttpDriver, HttpCarrierTester] })
export class HttpCarrierModule {}
