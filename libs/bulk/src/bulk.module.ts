import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AppsModule } from '#apps';
import { CarriersModule } from '#carriers';
import { MessagesModule } from '#messages';
import { PricesModule } from '#prices';
import { BatchCleanupTask } from './batches/batch-cleanup.task.js';
import { BatchIntakeService } from './batches/batch-intake.service.js';
import { BatchProgressObserver } from './batches/batch-progress.observer.js';
import { Batch } from './batches/batch.entity.js';
import { BatchesController } from './batches/batches.controller.js';
import { BatchesRepository } from './batches/batches.repository.js';
import { BatchesService } from './batches/batches.service.js';
import { BulkController } from './bulk.controller.js';
import { BulkService } from './bulk.service.js';
import { DryRunForecaster } from './dry-run-forecaster.js';
import { BulkUploadService } from './upload/bulk-upload.service.js';

@Module({
  imports: [AppsModule, CarriersModule, MessagesModule, PricesModule, TypeOrmModule.forFeature([Batch])],
  controllers: [BulkController, BatchesController],
  providers: [
    BulkService,
    DryRunForecaster,
    BulkUploadService,
    BatchesRepository,
    BatchesService,
    BatchIntakeService,
    BatchProgressObserver,
    BatchCleanupTask,
  ],
  exports: [BulkService],
})
export class BulkModule {}
