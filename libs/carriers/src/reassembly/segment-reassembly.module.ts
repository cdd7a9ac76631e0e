import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ConcatenatedMessageBuffer } from './concatenated-message-buffer.entity.js';
import { SegmentReassemblyService } from './segment-reassembly.service.js';

@Module({
  imports: [TypeOrmModule.forFeature([ConcatenatedMessageBuffer])],
  providers: [SegmentReassemblyService],
  exports: [SegmentReassemblyService],
})
export class SegmentReassemblyModule {}
