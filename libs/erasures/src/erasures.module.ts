import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { CommitHorizonRepository } from './commit-horizon.repository.js';
import { ErasurePlan } from './erasure-plan.js';
import { Erasure } from './erasure.entity.js';
import { ErasureTask } from './erasure.task.js';
import { ErasuresController } from './erasures.controller.js';
import { ErasuresRepository } from './erasures.repository.js';
import { ErasuresService } from './erasures.service.js';
import { TableScrubber } from './scrubbing/table-scrubber.js';
import { TableScrubberRepository } from './scrubbing/table-scrubber.repository.js';

/**
 * Erases one person's texts and number, or all those of an inactive tenant.
 *
 * `ErasuresService` stores the request, and `ErasureTask` takes it through the steps of `ErasurePlan`. The steps come
 * from the other libs: each one that stores a text or a number provides an `Eraser` for its own tables. A new table or
 * column that can hold either must be added to its lib's eraser.
 */
@Module({
  imports: [TenantsModule, TypeOrmModule.forFeature([Erasure])],
  controllers: [ErasuresController],
  providers: [
    ErasuresService,
    ErasuresRepository,
    ErasurePlan,
    ErasureTask,
    TableScrubber,
    TableScrubberRepository,
    CommitHorizonRepository,
  ],
  exports: [CommitHorizonRepository],
})
export class ErasuresModule {}
