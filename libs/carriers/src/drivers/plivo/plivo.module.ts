import { Module } from '@nestjs/common';
import { CarrierCoreModule } from '../../carrier-core.module.js';
import { JsonApiClient } from '../../http-helpers/json-api-client.js';
import { PlivoDriver } from './plivo.driver.js';

@Module({ imports: [CarrierCoreModule], providers: [PlivoDriver, JsonApiClient] })
export class PlivoModule {}
