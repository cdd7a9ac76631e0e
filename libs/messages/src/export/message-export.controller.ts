import { Controller, Get, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { Caller, type Principal, Scopes } from '#access';
import { MessageFilterDto } from '../message-query.dto.js';
import { CsvDownload, sendCsv } from './csv-download.js';
import { MessageExportService } from './message-export.service.js';

@ApiTags('Messages')
@Controller('v1/sms/messages')
export class MessageExportController {
  constructor(private readonly messageExport: MessageExportService) {}

  @Get('export')
  @Scopes('sms:read')
  @CsvDownload(
    'Export messages as CSV, newest first',
    'Text that a spreadsheet could run as a formula gets an apostrophe before it.',
  )
  export(
    @Caller() caller: Principal,
    @Query() filter: MessageFilterDto,
    @Res() response: Response,
  ): Promise<void> {
    return sendCsv(response, this.messageExport.toCsvTable(caller, filter));
  }
}
