import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ConcatenatedMessageBuffer } from './concatenated-message-buffer.entity.js';
import { ConcatenatedMessageBuffersRepository } from './concatenated-message-buffers.repository.js';
import { SegmentReassemblyService } from './segment-reassembly.service.js';

/** Joins the parts of concatenated messages, for the carrier drivers and the SMPP server. */
@Module({
  imports: [TypeOrmModule.forFeature([ConcatenatedMessageBuffer])],
  providers: [SegmentReassemblyService, ConcatenatedMessageBuffersRepository],
  exports: [SegmentReassemblyService],
})
export class SegmentReassemblyModule {}
