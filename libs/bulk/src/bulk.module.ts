import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AppsModule } from '#apps';
import { CarriersModule } from '#carriers';
import { MessagesModule } from '#messages';
import { PricesModule } from '#prices';
import { BatchCleanupTask } from './batches/batch-cleanup.task.js';
import { BatchContentsRepository } from './batches/batch-contents.repository.js';
import { BatchEraser } from './batches/batch-eraser.js';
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

/**
 * Sends messages to a list of recipients in one request, and tracks them together as a batch.
 *
 * `BulkUploadService` reads the request, and `BulkService` hands the list to the reader for its format: `csv/`,
 * `xlsx/`, or `readJsonRecipients`. The two file readers share `table/`, which finds the header and the column of
 * phone numbers. Every reader fills a `RecipientList`, which checks each row and fills in its body.
 * `BatchIntakeService` then stores the batch and its messages in one transaction. From there they are sent like any
 * other messages, and `BatchProgressObserver` keeps the batch's counts.
 */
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
    BatchEraser,
    BatchContentsRepository,
  ],
  exports: [BulkService],
})
export class BulkModule {}
