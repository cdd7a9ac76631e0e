import { Module } from '@nestjs/common';
import { CarrierCoreModule } from '../../carrier-core.module.js';
import { JsonApiClient } from '../../http-helpers/json-api-client.js';
import { TelnyxDriver } from './telnyx.driver.js';

@Module({ imports: [CarrierCoreModule], providers: [TelnyxDriver, JsonApiClient] })
export class TelnyxModule {}
