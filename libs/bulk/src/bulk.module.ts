import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AppsModule } from '#apps';
import { CarriersModule } from '#carriers';
import { MessagesModule } from '#messages';
import { BatchProgress } from './batches/batch-progress.js';
import { BatchStore } from './batches/batch-store.js';
import { BatchUpkeep } from './batches/batch-upkeep.js';
import { Batch } from './batches/batch.entity.js';
import { BatchesController } from './batches/batches.controller.js';
import { Batches } from './batches/batches.service.js';
import { BulkController } from './bulk.controller.js';
import { Bulk } from './bulk.service.js';
import { FailureForecast } from './failure-forecast.js';
import { UploadOpenApi } from './upload/upload-openapi.js';
import { Uploads } from './upload/uploads.js';

@Module({
  imports: [AppsModule, CarriersModule, MessagesModule, TypeOrmModule.forFeature([Batch])],
  controllers: [BulkController, BatchesController],
  providers: [Bulk, FailureForecast, Uploads, UploadOpenApi, Batches, BatchStore, BatchProgress, BatchUpkeep],
  exports: [Bulk],
})
export class BulkModule {}
