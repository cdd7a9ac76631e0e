import { Controller, Get, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { Caller, type Principal, Scopes } from '#access';
import { CsvDownload, sendCsv } from '#messages';
import { Operation } from '#platform';
import { UsageDto, UsageQueryDto } from './usage.dto.js';
import { UsageService } from './usage.service.js';

@ApiTags('Billing')
@Controller('v1/usage')
export class UsageController {
  constructor(private readonly usage: UsageService) {}

  @Get()
  @Scopes('balance:read')
  @Operation('Count texts, segments and cost', {
    description: 'A text counts once, on the day it was accepted or received, under the status it has now.',
    reply: UsageDto,
  })
  report(@Caller() caller: Principal, @Query() query: UsageQueryDto): Promise<UsageDto> {
    return this.usage.report(caller, query);
  }

  @Get('export')
  @Scopes('balance:read')
  @CsvDownload(
    'Export usage as CSV',
    'The rows of `GET /v1/usage`, however many there are, with names, the period, and `amount`: the cost in whole units of `currency`.',
  )
  export(
    @Caller() caller: Principal,
    @Query() query: UsageQueryDto,
    @Res() response: Response,
  ): Promise<void> {
    return sendCsv(response, this.usage.exportTable(caller, query));
  }
}
