import { Controller, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { BATCH_ID } from '#messages';
import { IdParam, Operation } from '#platform';
import { BatchDto, BatchListDto, BatchQueryDto } from './batches.dto.js';
import { BatchesService, NOTHING_TO_CANCEL } from './batches.service.js';

const errors = { 404: 'Batch not found' };

@ApiTags('Bulk')
@Controller('v1/sms/batches')
export class BatchesController {
  constructor(private readonly batches: BatchesService) {}

  @Get()
  @Scopes('sms:read')
  @Operation('List batches, newest first', { reply: BatchListDto })
  list(@Caller() caller: Principal, @Query() query: BatchQueryDto): Promise<BatchListDto> {
    return this.batches.list(caller, query);
  }

  @Get(':batchId')
  @Scopes('sms:read')
  @Operation("Read a batch's progress", { reply: BatchDto, errors })
  get(@Caller() caller: Principal, @IdParam(BATCH_ID) batchId: string): Promise<BatchDto> {
    return this.batches.get(caller, batchId);
  }

  @Post(':batchId/cancel')
  @Scopes('sms:bulk')
  @Operation('Cancel the texts of a batch that still wait', {
    description: 'What they cost is refunded. A text that is being handed to a carrier may still leave.',
    reply: BatchDto,
    errors: { ...errors, 409: NOTHING_TO_CANCEL },
  })
  cancel(@Caller() caller: Principal, @IdParam(BATCH_ID) batchId: string): Promise<BatchDto> {
    return this.batches.cancel(caller, batchId);
  }
}
