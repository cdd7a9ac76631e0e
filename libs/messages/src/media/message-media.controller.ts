import { Controller, Get, Param, Res } from '@nestjs/common';
import { ApiOkResponse, ApiParam, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, Operation } from '#platform';
import { MESSAGE_ID } from '../message.entity.js';
import { MessageMediaService, STILL_FETCHING } from './message-media.service.js';
import { sendMediaFile } from './send-media-file.js';

@ApiTags('Messages')
@Controller('v1/sms/messages/:messageId/media')
export class MessageMediaController {
  constructor(private readonly media: MessageMediaService) {}

  @Get(':index')
  @Scopes('sms:read')
  @ApiOkResponse({ content: { '*/*': { schema: { type: 'string', format: 'binary' } } } })
  @Operation('Download a file of an inbound MMS', {
    description:
      "This is the `url` in a message's `media`. A type that a browser could run, such as SVG or HTML, comes as `application/octet-stream`.",
    errors: { 404: ['Message not found', 'Media not found'], 409: STILL_FETCHING },
  })
  @ApiParam({ name: 'index', example: '0', description: "The file's place in the message, from 0." })
  async download(
    @Caller() caller: Principal,
    @IdParam(MESSAGE_ID) messageId: string,
    @Param('index') index: string,
    @Res() response: Response,
  ): Promise<void> {
    await sendMediaFile(response, await this.media.read(caller, messageId, Number(index)));
  }
}
