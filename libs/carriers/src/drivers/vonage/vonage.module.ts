import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarrierCoreModule } from '../../carrier-core.module.js';
import { JsonApiClient } from '../../http-helpers/json-api-client.js';
import { SegmentReassemblyModule } from '../../reassembly/segment-reassembly.module.js';
import { VonageJoinedPart } from './parts/vonage-joined-part.entity.js';
import { VonageJoinedPartsRepository } from './parts/vonage-joined-parts.repository.js';
import { VonagePartsService } from './parts/vonage-parts.service.js';
import { VonageCallbacksService } from './vonage-callbacks.service.js';
import { VonageDriver } from './vonage.driver.js';

@Module({
  imports: [CarrierCoreModule, SegmentReassemblyModule, TypeOrmModule.forFeature([VonageJoinedPart])],
  providers: [
    VonageDriver,
    JsonApiClient,
    VonageCallbacksService,
    VonagePartsService,
    VonageJoinedPartsRepository,
  ],
})
export class VonageModule {}
