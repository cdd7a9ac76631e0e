import { Controller, Post, Req, Res } from '@nestjs/common';
import { ApiBody, ApiOkResponse, ApiQuery, ApiTags } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { Caller, type Principal, Scopes } from '#access';
import { ApiIdempotencyKey } from '#messages';
import { Operation } from '#platform';
import { BulkJsonDto, BulkReplyDto, CsvQueryDto } from './bulk.dto.js';
import { TOO_MANY_RECIPIENTS } from './recipients/list-errors.js';
import { BulkUploadService, UPLOAD_TOO_LARGE } from './upload/bulk-upload.service.js';
import { TOO_LARGE_UNPACKED } from './xlsx/xlsx-archive.js';

/**
 * The handler takes the raw request, because its body may be a large file that must not be read until the caller is
 * authenticated. `BulkUploadService` reads and validates it, so the DTOs named here only describe it for OpenAPI.
 */
@ApiTags('Bulk')
@Controller('v1/sms/bulk')
export class BulkController {
  constructor(private readonly uploads: BulkUploadService) {}

  @Post()
  @Scopes('sms:bulk')
  @ApiIdempotencyKey()
  @ApiBody({ type: BulkJsonDto })
  @ApiQuery({ type: CsvQueryDto })
  @ApiOkResponse({ type: BulkReplyDto, description: 'A dry run' })
  @Operation('Send to a list, as JSON, CSV or .xlsx', {
    description:
      'With a file as the body, `from` and the other fields go in the query. ' +
      'Bad rows are reported, and the good ones are accepted together or not at all.',
    status: 202,
    reply: BulkReplyDto,
    errors: {
      400: 'The file has a header but no recipients',
      402: 'The balance is too low',
      404: 'App not found',
      413: [UPLOAD_TOO_LARGE, TOO_MANY_RECIPIENTS, TOO_LARGE_UNPACKED],
      429: '500 more would take this key over its daily cap of 1000 messages',
    },
  })
  send(
    @Caller() caller: Principal,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<BulkReplyDto> {
    return this.uploads.receive(caller, request, response);
  }
}
